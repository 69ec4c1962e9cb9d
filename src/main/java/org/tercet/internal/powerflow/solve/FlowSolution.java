package org.tercet.internal.powerflow.solve;

import java.util.Objects;
import org.tercet.internal.network.Branch;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.Terminal;
import org.tercet.internal.network.Transformer;
import org.tercet.internal.powerflow.OperatingPoint;
import org.tercet.internal.powerflow.Phasors;
import org.tercet.internal.powerflow.Quantity;
import org.tercet.internal.powerflow.admittance.AdmittanceModel;
import org.tercet.internal.powerflow.admittance.Legs;
import org.tercet.internal.powerflow.admittance.Stamp;

/**
 * A solved power flow. Nodes are counted as in {@link Nodes}; buses, branches, loads and generators
 * as in the network's lists. Powers are complex: kW and kvar.
 */
public final class FlowSolution {
  private static final Complex[] THIRD_TURNS = {
    Complex.ONE, new Complex(-0.5, Math.sqrt(3) / 2), new Complex(-0.5, -Math.sqrt(3) / 2)
  };

  public final double[] state;
  public final double[] legPowers;
  private final PowerFlowSolver flow;
  private final AdmittanceModel circuit;
  private final OperatingPoint point;
  private final Complex imported;
  private final Complex loss;
  private final int iterations;

  FlowSolution(
      PowerFlowSolver flow,
      OperatingPoint point,
      double[] state,
      double[] legPowers,
      Complex absorbedByLegs,
      int iterations) {
    this.flow = flow;
    this.point = point;
    this.state = state;
    this.legPowers = legPowers;
    this.iterations = iterations;
    circuit = flow.equations.circuit;
    Complex delivered = Complex.ZERO;
    for (int source = 0; source < circuit.sources.size(); source++) {
      delivered = delivered.plus(circuit.delivered(source, state));
    }
    imported = delivered.times(1e-3);
    // The power balance is cheaper and has less rounding error than a sum over branches.
    Complex left = delivered.minus(absorbedByLegs);
    for (Stamp stamp : circuit.capacitors) {
      left = left.minus(stamp.absorbed(stamp.matrixAt(point), state));
    }
    for (Stamp stamp : circuit.shunts) {
      left = left.minus(stamp.absorbed(stamp.matrix, state));
    }
    loss = left.times(1e-3);
  }

  public PowerFlowSolver flow() {
    return flow;
  }

  public OperatingPoint point() {
    return point;
  }

  public int iterations() {
    return iterations;
  }

  /** At the terminals of all sources together. */
  public double importKw() {
    return imported.re();
  }

  public double importKvar() {
    return imported.im();
  }

  /** In all branches, transformer cores included. */
  public double lossKw() {
    return loss.re();
  }

  /** Net of line charging. */
  public double lossKvar() {
    return loss.im();
  }

  /** To ground. */
  public Complex volts(int node) {
    return Phasors.at(state, circuit.nodeUnknown[node]);
  }

  public double voltagePu(int node) {
    return Phasors.absAt(state, circuit.nodeUnknown[node]) / flow.nodes().baseVolts(node);
  }

  public double[] voltagesPu() {
    double[] magnitudes = new double[circuit.nodeUnknown.length];
    for (int node = 0; node < magnitudes.length; node++) {
      magnitudes[node] = voltagePu(node);
    }
    return magnitudes;
  }

  /** To ground, at a conductor of a terminal. */
  public Complex volts(Terminal terminal, int conductor) {
    return Phasors.at(state, circuit.unknownOf(circuit.variables.node(terminal, conductor)));
  }

  /** The current into a branch, at a terminal and a conductor that both count from 0. */
  public Complex amps(int branch, int terminal, int conductor) {
    Stamp stamp = circuit.stamps[branch];
    return stamp.rowTimes(stamp.matrixAt(point), row(branch, terminal, conductor), state);
  }

  /** The power into a branch, at a terminal and a conductor that both count from 0. */
  public Complex flowKva(int branch, int terminal, int conductor) {
    Complex volts =
        Phasors.at(state, circuit.stamps[branch].unknowns[row(branch, terminal, conductor)]);
    return volts.times(amps(branch, terminal, conductor).conjugate()).times(1e-3);
  }

  /** The power into a branch over all conductors of a terminal. */
  public Complex flowKva(int branch, int terminal) {
    Complex sum = Complex.ZERO;
    for (int conductor = 0; conductor < conductors(branch); conductor++) {
      sum = sum.plus(flowKva(branch, terminal, conductor));
    }
    return sum;
  }

  public Complex branchLossKva(int branch) {
    Stamp stamp = circuit.stamps[branch];
    return stamp.absorbed(stamp.matrixAt(point), state).times(1e-3);
  }

  /** The highest current at a branch's first terminal, as a share of its rating; 0 when unrated. */
  public double loading(int branch) {
    Branch of = flow.network().branches().get(branch);
    double highest = 0;
    for (int conductor = 0;
        of.ampacityAmps() > 0 && conductor < of.ratedConductors();
        conductor++) {
      highest = Math.max(highest, amps(branch, 0, conductor).abs() / of.ampacityAmps());
    }
    return highest;
  }

  public Complex servedKva(int load) {
    return drawnKva(load, false);
  }

  /** What a load would draw at these voltages if none of it were shed. */
  public Complex demandKva(int load) {
    return drawnKva(load, true);
  }

  /** What one of the feeder's own generators gives. */
  public Complex generatedKva(int generator) {
    return drawnKva(flow.network().loads().size() + generator, false).times(-1);
  }

  public Complex sourceKva(int source) {
    return circuit.delivered(source, state).times(1e-3);
  }

  /** Negative over positive sequence voltage, as a fraction; 0 unless the bus is three-phase. */
  public Complex unbalance(int bus) {
    Complex positive = flow.nodes().isThreePhase(bus) ? sequence(bus, 1) : Complex.ZERO;
    return positive.isZero() ? Complex.ZERO : sequence(bus, 2).over(positive);
  }

  public double value(Quantity quantity) {
    if (quantity instanceof Quantity.Voltage voltage) {
      return voltagePu(voltage.node());
    }
    if (quantity instanceof Quantity.VoltagePart voltage) {
      return voltage.part().of(volts(voltage.node()));
    }
    if (quantity instanceof Quantity.VoltageAcross across) {
      return volts(across.node()).minus(volts(across.other())).abs() / across.baseVolts();
    }
    if (quantity instanceof Quantity.Current current) {
      return current.part().of(amps(current.branch(), current.terminal(), current.conductor()));
    }
    if (quantity instanceof Quantity.BranchPower power) {
      return power.part().of(flowKva(power.branch(), power.terminal()));
    }
    if (quantity instanceof Quantity.Unbalance of) {
      return of.part().of(unbalance(of.bus()));
    }
    return switch ((Quantity.Total) quantity) {
      case IMPORT_KW -> importKw();
      case IMPORT_KVAR -> importKvar();
      case LOSS_KW -> lossKw();
    };
  }

  /** Three times the positive (1) or negative (2) sequence voltage of a three-phase bus. */
  public Complex sequence(int bus, int order) {
    double re = 0;
    double im = 0;
    for (int phase = 0; phase < 3; phase++) {
      int at = circuit.nodeUnknown[flow.nodes().index(bus, phase + 1)];
      Complex turn = thirdTurns(order * phase);
      re += state[at] * turn.re() - state[at + 1] * turn.im();
      im += state[at] * turn.im() + state[at + 1] * turn.re();
    }
    return new Complex(re, im);
  }

  public static Complex thirdTurns(int turns) {
    return THIRD_TURNS[turns % 3];
  }

  /** A conductor's row in its branch's stamp. */
  public int row(int branch, int terminal, int conductor) {
    return terminal * conductors(branch) + Objects.checkIndex(conductor, conductors(branch));
  }

  /** How many rows each terminal of a branch has in its stamp. */
  public int conductors(int branch) {
    Branch of = flow.network().branches().get(branch);
    return of instanceof Transformer transformer ? transformer.phases() + 1 : of.ratedConductors();
  }

  private Complex drawnKva(int device, boolean unshed) {
    Legs legs = flow.equations.legs.at(point);
    double perLeg = 1000.0 / (legs.first[device + 1] - legs.first[device]);
    Complex sum = Complex.ZERO;
    for (int leg = legs.first[device]; leg < legs.first[device + 1]; leg++) {
      double watts = unshed ? perLeg * point.loadKw(device) : legPowers[2 * leg];
      double vars = unshed ? perLeg * point.loadKvar(device) : legPowers[2 * leg + 1];
      sum =
          sum.plus(legs.volts(leg, state).times(legs.current(leg, watts, vars, state).conjugate()));
    }
    return sum.times(1e-3);
  }
}
