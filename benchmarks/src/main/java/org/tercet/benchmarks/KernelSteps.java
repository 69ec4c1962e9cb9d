package org.tercet.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.tercet.io.FeederFiles;
import org.tercet.network.Bus;
import org.tercet.network.Network;
import org.tercet.powerflow.Control;
import org.tercet.powerflow.Linearisation;
import org.tercet.powerflow.Port;
import org.tercet.powerflow.PowerFlow;
import org.tercet.powerflow.Solution;

/** What the optimiser asks of the power flow in each period, with kW and kvar at 100 ports. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 2, time = 1)
public class KernelSteps {
  private static final int PORTS = 100;

  @Param("")
  public String feeder;

  private final List<Control> controls = new ArrayList<>();
  private PowerFlow flow;
  private Solution solution;
  private double[] nodeWeights;

  @Setup
  public void read() {
    Network network = FeederFiles.read(Path.of(feeder));
    List<Port> ports = new ArrayList<>();
    for (int i = 0; i < PORTS; i++) {
      Bus bus = network.buses().get(i * network.buses().size() / PORTS);
      ports.add(new Port(bus.name(), bus.nodes().get(0), 0));
      controls.addAll(List.of(Control.Kw.over(i), Control.Kvar.over(i)));
    }
    flow = PowerFlow.compile(network, ports);
    solution = solveCold();
    nodeWeights = new double[flow.nodes().count()];
    Arrays.fill(nodeWeights, 1);
  }

  @Benchmark
  public PowerFlow compile() {
    return PowerFlow.compile(flow.network(), flow.ports());
  }

  @Benchmark
  public Solution solveCold() {
    return flow.solve(flow.nominal());
  }

  @Benchmark
  public Linearisation linearise() {
    return solution.linearise(controls);
  }

  @Benchmark
  public double[][] lineariseWithCurvature() {
    return linearise().curvature(nodeWeights, 1, new double[flow.network().buses().size()]);
  }
}
