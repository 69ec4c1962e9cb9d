package org.tercet.benchmarks.ipopt;

import static org.tercet.benchmarks.ipopt.NodeEquations.BASE_KVA;
import static org.tercet.benchmarks.ipopt.StudyProgram.require;

import java.util.Arrays;
import java.util.List;
import org.tercet.internal.network.Capacitor;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.ComplexMatrix;
import org.tercet.internal.network.Line;
import org.tercet.internal.network.Load;
import org.tercet.internal.network.LoadModel;
import org.tercet.internal.network.LoadModel.Basic;
import org.tercet.internal.network.Network;
import org.tercet.internal.network.PhaseConnection;
import org.tercet.internal.network.Source;
import org.tercet.internal.network.Terminal;
import org.tercet.internal.network.Transformer;
import org.tercet.internal.network.VoltageBand;
import org.tercet.internal.network.Winding;
import org.tercet.internal.network.Wiring;
import org.tercet.internal.powerflow.OperatingPoint;
import org.tercet.internal.powerflow.solve.FlowSolution;

/**
 * The feeder's elements in one period, with the cost of import and loss. The source and switches
 * have their currents as variables, because their admittances would ruin the scaling.
 */
final class NetworkModel {
  private static final double SWITCH_PU = 1e-5;

  private final NodeEquations equations;
  private final Expression objective;
  private final double lossCost;
  private final FlowSolution start;

  /** Costs here are for one kW over the period. */
  NetworkModel(NodeEquations equations, Expression objective, double lossCost, FlowSolution start) {
    this.equations = equations;
    this.objective = objective;
    this.lossCost = lossCost * BASE_KVA;
    this.start = start;
  }

  void add(double importCost) {
    Network network = start.flow().network();
    OperatingPoint point = start.point();
    require(
        network.sources().size() == 1
            && network.shunts().isEmpty()
            && network.generators().isEmpty(),
        "further sources, shunts and the feeder's own generators");
    require(
        network.elements().stream()
            .flatMap(element -> element.terminals().stream())
            .allMatch(terminal -> terminal.open().isEmpty()),
        "open conductors");
    addSource(network.source(), importCost * BASE_KVA);
    network.lines().forEach(this::addLine);
    for (int i = 0; i < network.transformers().size(); i++) {
      Transformer transformer = network.transformers().get(i);
      addTransformer(transformer.withTap(transformer.tap().withPosition(point.tap(i))));
    }
    for (int i = 0; i < network.capacitors().size(); i++) {
      addCapacitor(network.capacitors().get(i), (int) point.capacitor(i));
    }
    for (int i = 0; i < network.loads().size(); i++) {
      addLoad(network.loads().get(i), new Complex(point.loadKw(i), point.loadKvar(i)));
    }
  }

  private void addSource(Source source, double importCost) {
    int phases = source.terminal().conductors();
    int[] currents = new int[phases];
    for (int i = 0; i < phases; i++) {
      Complex direction = source.ratedVolts(i).times(1 / source.ratedVolts(i).abs());
      currents[i] =
          equations.phasor(
              direction.times(start.sourceKva(0).conjugate()).times(1 / (phases * BASE_KVA)));
    }
    for (int i = 0; i < phases; i++) {
      int node = equations.node(source.terminal(), i);
      Complex behind =
          source.ratedVolts(i).times(start.point().sourcePu(0) / equations.baseVolts(node));
      Expression[] drop = drop(source.ohms(), i, node, currents);
      drop[0].add(-behind.re());
      drop[1].add(-behind.im());
      NodeEquations.addPower(objective, importCost, equations.voltage(node), currents[i]);
    }
  }

  /** Delivers one of the currents to a node, and returns the equation V + Z I = 0 to complete. */
  private Expression[] drop(ComplexMatrix ohms, int conductor, int node, int[] currents) {
    equations.draw(node, new Complex(-1, 0), currents[conductor]);
    Expression[] drop = equations.equation();
    NodeEquations.add(drop, Complex.ONE, equations.voltage(node));
    for (int j = 0; j < currents.length; j++) {
      NodeEquations.add(
          drop, ohms.get(conductor, j).times(1 / equations.baseOhms(node)), currents[j]);
    }
    return drop;
  }

  private void addLine(Line line) {
    require(line.ratio().equals(Complex.ONE), "lines with a ratio");
    double baseOhms = equations.baseOhms(equations.node(line.from(), 0));
    boolean isSwitch = line.ohms().get(0, 0).abs() < SWITCH_PU * baseOhms;
    int size = line.ohms().size();
    if (isSwitch) {
      addSwitch(line, baseOhms);
    }
    ComplexMatrix series = isSwitch ? ComplexMatrix.zero(size) : inverse(line.ohms());
    for (Terminal near : line.terminals()) {
      Terminal far = near.equals(line.from()) ? line.to() : line.from();
      for (int i = 0; i < size * size; i++) {
        int node = equations.node(near, i / size);
        Complex siemens = series.get(i / size, i % size);
        admit(
            node,
            equations.node(near, i % size),
            siemens.plus(line.shuntSiemens().get(i / size, i % size).times(0.5)),
            lossCost);
        admit(node, equations.node(far, i % size), siemens.times(-1), lossCost);
      }
    }
  }

  private void addSwitch(Line line, double baseOhms) {
    int branch = start.flow().network().branches().indexOf(line);
    int[] currents = new int[line.ohms().size()];
    for (int i = 0; i < currents.length; i++) {
      double baseAmps = equations.baseVolts(equations.node(line.from(), i)) / baseOhms;
      currents[i] = equations.phasor(start.amps(branch, 0, i).times(1 / baseAmps));
    }
    for (int i = 0; i < currents.length; i++) {
      int from = equations.node(line.from(), i);
      equations.draw(from, Complex.ONE, currents[i]);
      Expression[] drop = drop(line.ohms(), i, equations.node(line.to(), i), currents);
      NodeEquations.add(drop, new Complex(-1, 0), equations.voltage(from));
      for (int j = 0; j < currents.length; j++) {
        NodeEquations.addPower(
            objective, lossCost * line.ohms().get(i, j).re() / baseOhms, currents[i], currents[j]);
      }
    }
  }

  private void addTransformer(Transformer transformer) {
    require(transformer.windings().size() == 2, "third windings");
    double phaseVa = 1000 * transformer.windings().get(0).kva() / transformer.phases();
    double resistance =
        transformer.windings().stream().mapToDouble(Winding::resistancePercent).sum();
    Complex leakage =
        new Complex(resistance, transformer.reactancePercent().get(0))
            .inverse()
            .times(100 * phaseVa);
    Complex core =
        new Complex(transformer.coreLossPercent(), -transformer.magnetisingPercent())
            .times(phaseVa / 100);
    for (int phase = 0; phase < transformer.phases(); phase++) {
      int[] ends = new int[4];
      double[] perTurn = new double[4];
      for (int end = 0; end < 4; end++) {
        Winding winding = transformer.windings().get(end / 2);
        require(winding.neutralOhms() == null, "neutral impedances");
        double volts = 1000 * winding.coilKv();
        ends[end] =
            equations.node(
                winding.terminal(),
                end % 2 == 0 ? phase : transformer.returnConductor(end / 2, phase));
        perTurn[end] = (end == 0 || end == 3 ? 1 : -1) / (volts * winding.tap().ratio());
        admit(
            ends[end],
            ends[end],
            new Complex(0, -transformer.antiFloatPpm() * 1e-6 * phaseVa / (2 * volts * volts)),
            0);
      }
      couple(ends, perTurn, leakage, lossCost);
      if (!core.isZero()) {
        couple(Arrays.copyOfRange(ends, 2, 4), Arrays.copyOfRange(perTurn, 2, 4), core, lossCost);
      }
    }
    transformer.windings().forEach(this::anchorIfFloating);
  }

  /**
   * An unloaded delta has almost no path to ground, which leaves Ipopt a nearly singular matrix. A
   * zero-sequence admittance cures that and draws nothing, as that voltage is zero already.
   */
  private void anchorIfFloating(Winding winding) {
    String bus = winding.terminal().bus();
    long terminals =
        start.flow().network().elements().stream()
            .flatMap(element -> element.terminals().stream())
            .filter(terminal -> terminal.bus().equals(bus))
            .count();
    if (winding.connection() == PhaseConnection.DELTA
        && winding.terminal().conductors() == 4
        && terminals == 1) {
      int[] phases = {equations.node(bus, 1), equations.node(bus, 2), equations.node(bus, 3)};
      couple(phases, new double[] {1, 1, 1}, new Complex(1 / equations.baseOhms(phases[0]), 0), 0);
    }
  }

  private void addCapacitor(Capacitor capacitor, int closedSteps) {
    for (int leg = 0; leg < capacitor.from().conductors(); leg++) {
      int[] ends = {equations.node(capacitor.from(), leg), equations.node(capacitor.to(), leg)};
      for (int step = 0; step < closedSteps; step++) {
        couple(ends, new double[] {1, -1}, capacitor.legSiemens(step), 0);
      }
    }
  }

  private void addLoad(Load load, Complex kva) {
    Wiring wiring = load.wiring();
    for (int leg = 0; leg < wiring.phases(); leg++) {
      int from = equations.node(wiring.terminal(), leg);
      double ratedPu = 1000 * wiring.legKv() / equations.baseVolts(from);

      equations.drawPower(
          from,
          equations.node(wiring.terminal(), wiring.returnConductor(leg)),
          kva.times(1 / (BASE_KVA * wiring.phases())),
          pu -> share(load, false, pu.times(1 / ratedPu)),
          pu -> share(load, true, pu.times(1 / ratedPu)));
    }
  }

  private static Jet share(Load load, boolean reactive, Jet pu) {
    VoltageBand band = load.band();
    if (load.model() instanceof LoadModel.Exponential law) {
      boolean inside = pu.value() > band.minPu() && pu.value() <= band.maxPu();
      return inside
          ? pu.power(reactive ? law.kvarExponent() : law.kwExponent())
          : share(0, band, pu);
    }
    return share(exponent(load.model()), band, pu);
  }

  private static int exponent(LoadModel model) {
    int exponent =
        List.<LoadModel>of(Basic.CONSTANT_POWER, Basic.CONSTANT_CURRENT, Basic.CONSTANT_IMPEDANCE)
            .indexOf(model);
    require(exponent >= 0, "motors, mixed loads and fixed kvar");
    return exponent;
  }

  /** The share of its rated power that a load draws; see {@link VoltageBand}. */
  private static Jet share(int exponent, VoltageBand band, Jet pu) {
    if (pu.value() > band.maxPu()) {
      return pu.squared().times(Math.pow(band.maxPu(), exponent - 2));
    }
    if (pu.value() > band.minPu()) {
      return pu.power(exponent);
    }
    double slope =
        (Math.pow(band.minPu(), exponent - 1) - band.lowPu()) / (band.minPu() - band.lowPu());
    return pu.value() > band.lowPu()
        ? pu.times(pu.plus(-band.lowPu()).times(slope).plus(band.lowPu()))
        : pu.squared();
  }

  /** An admittance across a weighted sum of node voltages. */
  private void couple(int[] nodes, double[] weights, Complex siemens, double cost) {
    for (int i = 0; i < nodes.length; i++) {
      for (int j = 0; j < nodes.length; j++) {
        admit(nodes[i], nodes[j], siemens.times(weights[i] * weights[j]), cost);
      }
    }
  }

  /** One entry of a symmetric admittance matrix, and the cost of the power that it absorbs. */
  private void admit(int node, int other, Complex siemens, double cost) {
    if (node >= 0 && other >= 0) {
      Complex pu =
          siemens.times(equations.baseVolts(node) * equations.baseVolts(other) / (1000 * BASE_KVA));
      equations.draw(node, pu, equations.voltage(other));
      NodeEquations.addPower(
          objective, cost * pu.re(), equations.voltage(node), equations.voltage(other));
    }
  }

  private static ComplexMatrix inverse(ComplexMatrix ohms) {
    return ohms.inverse().orElseThrow();
  }
}
