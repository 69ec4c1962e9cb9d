package org.tercet.internal.powerflow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.tercet.internal.input.Place;
import org.tercet.internal.network.Capacitor;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.ComplexMatrix;
import org.tercet.internal.network.Element;
import org.tercet.internal.network.Generator;
import org.tercet.internal.network.Line;
import org.tercet.internal.network.Load;
import org.tercet.internal.network.LoadModel;
import org.tercet.internal.network.Network;
import org.tercet.internal.network.NetworkBuilder;
import org.tercet.internal.network.PhaseConnection;
import org.tercet.internal.network.Source;
import org.tercet.internal.network.Tap;
import org.tercet.internal.network.Terminal;
import org.tercet.internal.network.Transformer;
import org.tercet.internal.network.VoltageBand;
import org.tercet.internal.network.Winding;
import org.tercet.internal.network.Wiring;
import org.tercet.internal.powerflow.admittance.VoltageBases;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.powerflow.solve.PowerFlowSolver;

/** Parts and whole feeders, built in code. */
final class Feeders {
  static final double LINE_KV = 12.47;
  static final double PHASE_KV = LINE_KV / Math.sqrt(3);
  static final double PHASE_VOLTS = 1000 * PHASE_KV;
  static final VoltageBand USUAL_BAND = new VoltageBand(0.5, 0.95, 1.05);

  private Feeders() {}

  /** An ideal three-phase source at bus "s". */
  static NetworkBuilder idealSource(double pu) {
    return Network.builder("test")
        .add(
            Source.threePhase("source", Place.NOWHERE, "s", LINE_KV, pu, 0, ComplexMatrix.zero(3)));
  }

  static PowerFlowSolver compile(NetworkBuilder builder, Port... ports) {
    return PowerFlowSolver.compile(
        VoltageBases.assign(builder.build(), List.of(LINE_KV, 0.48, 0.208)), List.of(ports));
  }

  static FlowSolution solve(NetworkBuilder builder) {
    PowerFlowSolver flow = compile(builder);
    return flow.solve(flow.nominal());
  }

  static double voltagePu(FlowSolution solution, String bus, int number) {
    return solution.voltagePu(solution.flow().nodes().index(bus, number));
  }

  /** A line with no coupling between its phases. */
  static Line line(String from, String to, double r, double x, int... nodes) {
    return Line.of(
        from + "-" + to,
        Terminal.of(from, nodes),
        Terminal.of(to, nodes),
        ComplexMatrix.diagonal(nodes.length, new Complex(r, x)));
  }

  static Load load(String bus, double kw, double kvar, int... nodes) {
    return Load.constantPower(
        bus + Arrays.toString(nodes), Place.NOWHERE, Wiring.wye(bus, PHASE_KV, nodes), kw, kvar);
  }

  static Generator holder(String name, String bus, double kw, double pu, double maxKvar) {
    return new Generator(
        name,
        Place.NOWHERE,
        Wiring.wye(bus, PHASE_KV, 1, 2, 3),
        kw,
        0,
        new Generator.HoldsVoltage(pu, -maxKvar, maxKvar),
        VoltageBand.UNLIMITED,
        new Generator.Machine(kw, kw),
        null);
  }

  static Winding winding(
      PhaseConnection connection, double coilKv, double resistancePercent, Terminal terminal) {
    return new Winding(terminal, connection, coilKv, 3000, resistancePercent, Tap.STANDARD, null);
  }

  static Transformer transformer(
      String name, double reactancePercent, double antiFloatPpm, Winding... windings) {
    List<Double> reactances =
        Collections.nCopies(windings.length * (windings.length - 1) / 2, reactancePercent);
    return new Transformer(
        name,
        Place.NOWHERE,
        windings[0].terminal().conductors() - 1,
        List.of(windings),
        reactances,
        0,
        0,
        antiFloatPpm,
        false,
        1,
        0);
  }

  /** A three-phase regulator named "reg", of almost no impedance. */
  static Transformer regulator(String from, String to) {
    return transformer(
        "reg",
        0.001,
        0,
        winding(PhaseConnection.WYE, PHASE_KV, 1e-4, Terminal.of(from, 1, 2, 3, 0)),
        winding(PhaseConnection.WYE, PHASE_KV, 1e-4, Terminal.of(to, 1, 2, 3, 0)));
  }

  /**
   * A seeded feeder with a regulator, a micro-ohm switch, loops, laterals, a floating delta, a
   * split-phase service, a capacitor and loads of every model. Its three-phase buses are b0 to b7.
   */
  static List<Element> random(long seed) {
    Random random = new Random(seed);
    List<Element> elements = new ArrayList<>();
    elements.add(
        Source.threePhase(
            "source",
            Place.NOWHERE,
            "s",
            LINE_KV,
            1.02,
            30,
            ComplexMatrix.symmetric(3, new Complex(0.1, 0.5), new Complex(0.02, 0.1))));
    elements.add(regulator("s", "r"));
    elements.add(line("r", "b0", 1e-7, 0, 1, 2, 3));
    for (int i = 1; i < 8; i++) {
      String bus = "b" + i;
      int phase = 1 + random.nextInt(3);
      elements.add(coupledLine("main" + i, "b" + random.nextInt(i), bus, random, 1, 2, 3));
      elements.add(coupledLine("lateral" + i, bus, "l" + i, random, phase, 1 + phase % 3));
      elements.add(randomLoad("wye" + i, Wiring.wye(bus, PHASE_KV, phase), random));
      elements.add(
          randomLoad("delta" + i, Wiring.delta("l" + i, LINE_KV, phase, 1 + phase % 3), random));
    }
    for (int i = random.nextInt(4); i > 0; i--) {
      elements.add(
          coupledLine(
              "loop" + i, "b" + random.nextInt(4), "b" + (4 + random.nextInt(4)), random, 1, 2, 3));
    }
    elements.add(
        transformer(
            "delta",
            6,
            1,
            winding(PhaseConnection.DELTA, LINE_KV, 0.5, Terminal.of("b3", 1, 2, 3, 0)),
            winding(PhaseConnection.DELTA, 0.48, 0.5, Terminal.of("floating", 1, 2, 3, 0))));
    elements.add(randomLoad("floating", Wiring.delta("floating", 0.48, 1, 2, 3), random));
    elements.add(
        transformer(
            "service",
            2,
            1,
            winding(PhaseConnection.WYE, PHASE_KV, 0.6, Terminal.of("b5", 2, 0)),
            winding(PhaseConnection.WYE, 0.12, 1.2, Terminal.of("house", 1, 0)),
            winding(PhaseConnection.WYE, 0.12, 1.2, Terminal.of("house", 0, 2))));
    elements.add(randomLoad("house", Wiring.wye("house", 0.12, 1), random));
    elements.add(
        Capacitor.wye("bank", Terminal.of("b6", 1, 2, 3), PHASE_KV, 300)
            .withEqualSteps(3)
            .withPosition(1));
    return elements;
  }

  static NetworkBuilder builder(List<Element> elements) {
    NetworkBuilder builder = Network.builder("test");
    elements.forEach(builder::add);
    return builder;
  }

  private static Line coupledLine(
      String name, String from, String to, Random random, int... nodes) {
    double km = 0.3 + 2 * random.nextDouble();
    ComplexMatrix ohms =
        ComplexMatrix.symmetric(nodes.length, new Complex(0.3, 0.7), new Complex(0.1, 0.3))
            .times(km);
    ComplexMatrix charging =
        ComplexMatrix.symmetric(nodes.length, new Complex(0, 4e-6), new Complex(0, -1e-6))
            .times(km);
    return new Line(
        name,
        Place.NOWHERE,
        Line.LineKind.LINE,
        Terminal.of(from, nodes),
        Terminal.of(to, nodes),
        ohms,
        charging,
        km,
        400,
        Complex.ONE);
  }

  private static Load randomLoad(String name, Wiring wiring, Random random) {
    List<LoadModel> models = new ArrayList<>(List.of(LoadModel.Basic.values()));
    models.add(new LoadModel.Exponential(0.8, 3));
    models.add(
        new LoadModel.Zip(
            new LoadModel.Shares(0.2, 0.3, 0.5), new LoadModel.Shares(0.6, 0.3, 0.1), 0.4));
    // Bands lie wholly above, round or below the voltages, so that no load sits on an edge.
    List<VoltageBand> bands =
        List.of(
            new VoltageBand(0.5, 1.2, 1.3),
            new VoltageBand(0.5, 0.7, 1.3),
            new VoltageBand(0.5, 0.7, 0.8));
    return Load.constantPower(
            name, Place.NOWHERE, wiring, 20 + 150 * random.nextDouble(), 80 * random.nextDouble())
        .withModel(models.get(random.nextInt(models.size())), bands.get(random.nextInt(3)));
  }
}
