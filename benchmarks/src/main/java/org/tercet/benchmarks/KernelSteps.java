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
import org.tercet.internal.io.feeder.FeederFiles;
import org.tercet.internal.network.Bus;
import org.tercet.internal.network.Network;
import org.tercet.internal.powerflow.FlowParameter;
import org.tercet.internal.powerflow.Port;
import org.tercet.internal.powerflow.sensitivity.Linearisation;
import org.tercet.internal.powerflow.sensitivity.LossPrices;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.powerflow.solve.PowerFlowSolver;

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

  private final List<FlowParameter> controls = new ArrayList<>();
  private PowerFlowSolver flow;
  private FlowSolution solution;
  private double[] nodeWeights;

  @Setup
  public void read() {
    Network network = FeederFiles.read(Path.of(feeder));
    List<Port> ports = new ArrayList<>();
    for (int i = 0; i < PORTS; i++) {
      Bus bus = network.buses().get(i * network.buses().size() / PORTS);
      ports.add(new Port(bus.name(), bus.nodes().get(0), 0));
      controls.addAll(List.of(FlowParameter.Kw.over(i), FlowParameter.Kvar.over(i)));
    }
    flow = PowerFlowSolver.compile(network, ports);
    solution = solveCold();
    nodeWeights = new double[flow.nodes().count()];
    Arrays.fill(nodeWeights, 1);
  }

  @Benchmark
  public PowerFlowSolver compile() {
    return PowerFlowSolver.compile(flow.network(), flow.ports());
  }

  @Benchmark
  public FlowSolution solveCold() {
    return flow.solve(flow.nominal());
  }

  @Benchmark
  public Linearisation linearise() {
    return new Linearisation(solution, controls);
  }

  @Benchmark
  public double[][] lineariseWithCurvature() {
    return linearise()
        .curvature(nodeWeights, LossPrices.uniform(1), new double[flow.network().buses().size()]);
  }
}
