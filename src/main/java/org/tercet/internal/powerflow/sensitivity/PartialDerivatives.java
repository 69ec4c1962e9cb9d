package org.tercet.internal.powerflow.sensitivity;

import java.util.List;
import org.tercet.internal.network.Complex;
import org.tercet.internal.powerflow.FlowParameter;
import org.tercet.internal.powerflow.OperatingPoint;
import org.tercet.internal.powerflow.Phasors;
import org.tercet.internal.powerflow.Quantity;
import org.tercet.internal.powerflow.admittance.AdmittanceModel;
import org.tercet.internal.powerflow.admittance.CapacitorStamp;
import org.tercet.internal.powerflow.admittance.Legs;
import org.tercet.internal.powerflow.admittance.Nodes;
import org.tercet.internal.powerflow.admittance.Stamp;
import org.tercet.internal.powerflow.admittance.TransformerStamp;
import org.tercet.internal.powerflow.factor.SparseVector;
import org.tercet.internal.powerflow.solve.FlowSolution;

/**
 * The partial derivatives at one solution: of quantities by the state, and of the equations by
 * parameters.
 */
final class PartialDerivatives {
  private final FlowSolution solution;
  private final AdmittanceModel circuit;
  private final Legs legs;
  private final OperatingPoint point;
  private final double[] x;

  PartialDerivatives(FlowSolution solution) {
    this.solution = solution;
    circuit = solution.flow().equations.circuit;
    legs = solution.flow().equations.legs.at(solution.point());
    point = solution.point();
    x = solution.state;
  }

  /** The currents that one unit of a parameter injects while the voltages are held. */
  SparseVector injection(FlowParameter parameter) {
    if (parameter instanceof FlowParameter.Kw kw) {
      return atPorts(kw.shares(), 1000, 0);
    }
    if (parameter instanceof FlowParameter.Kvar kvar) {
      return atPorts(kvar.shares(), 0, 1000);
    }
    if (parameter instanceof FlowParameter.TapPosition tap) {
      TransformerStamp stamp = circuit.transformers.get(tap.transformer());
      return drawnBy(stamp, stamp.slopeAt(point));
    }
    if (parameter instanceof FlowParameter.CapacitorPosition bank) {
      CapacitorStamp stamp = circuit.capacitors.get(bank.capacitor());
      return drawnBy(stamp, stamp.slopeAt(point));
    }
    if (parameter instanceof FlowParameter.SourcePu) {
      return circuit.addSource(0, 1, new SparseVector());
    }
    int load = ((FlowParameter.ShedFraction) parameter).load();
    SparseVector currents = new SparseVector();
    double perLeg = 1000.0 / (legs.first[load + 1] - legs.first[load]);
    for (int leg = legs.first[load]; leg < legs.first[load + 1]; leg++) {
      currents.addAcross(
          legs.from[leg],
          legs.to[leg],
          legs.current(leg, perLeg * point.loadKw(load), perLeg * point.loadKvar(load), x));
    }
    return currents;
  }

  /** The derivative by the state of any quantity but the loss, which depends on all of it. */
  SparseVector of(Quantity quantity) {
    if (quantity instanceof Quantity.Voltage voltage) {
      return new SparseVector().add(circuit.nodeUnknown[voltage.node()], ofVoltage(voltage.node()));
    }
    if (quantity instanceof Quantity.VoltagePart voltage) {
      return new SparseVector()
          .add(
              circuit.nodeUnknown[voltage.node()],
              voltage.part().direction(solution.volts(voltage.node())));
    }
    if (quantity instanceof Quantity.VoltageAcross across) {
      Complex volts = solution.volts(across.node()).minus(solution.volts(across.other()));
      return new SparseVector()
          .addAcross(
              circuit.nodeUnknown[across.node()],
              circuit.nodeUnknown[across.other()],
              Quantity.ComplexPart.SIZE.direction(volts).times(1 / across.baseVolts()));
    }
    if (quantity instanceof Quantity.Current current) {
      Stamp stamp = circuit.stamps[current.branch()];
      int row = solution.row(current.branch(), current.terminal(), current.conductor());
      return addCurrent(
          new SparseVector(),
          stamp,
          row,
          current.part().direction(stamp.rowTimes(stamp.matrixAt(point), row, x)));
    }
    if (quantity instanceof Quantity.BranchPower power) {
      return ofPower(power);
    }
    if (quantity instanceof Quantity.Unbalance unbalance) {
      return ofUnbalance(unbalance.bus(), unbalance.part());
    }
    return ofImport(quantity == Quantity.Total.IMPORT_KW ? Complex.ONE : new Complex(0, 1));
  }

  /** The derivative of a node's per-unit magnitude by its own voltage. */
  Complex ofVoltage(int node) {
    Complex volts = solution.volts(node);
    double size = volts.abs();
    return volts.times(size == 0 ? 0 : 1 / (size * solution.flow().nodes().baseVolts(node)));
  }

  SparseVector ofUnbalance(int bus, Quantity.ComplexPart part) {
    SparseVector slope = new SparseVector();
    Nodes nodes = solution.flow().nodes();
    Complex positive = nodes.isThreePhase(bus) ? solution.sequence(bus, 1) : Complex.ZERO;
    if (positive.isZero()) {
      return slope;
    }
    Complex ratio = solution.unbalance(bus);
    Complex along = part.direction(ratio);
    for (int phase = 0; phase < 3; phase++) {
      Complex perVolt =
          FlowSolution.thirdTurns(2 * phase)
              .minus(ratio.times(FlowSolution.thirdTurns(phase)))
              .over(positive);
      slope.add(circuit.nodeUnknown[nodes.index(bus, phase + 1)], along.times(perVolt.conjugate()));
    }
    return slope;
  }

  /** The derivative of the loss in kW by the state: (A + Aᴴ) x over the branches. */
  double[] ofLoss() {
    double[] slope = circuit.blocks.newVector();
    for (int branch = 0; branch < circuit.branchCount; branch++) {
      int[] unknowns = circuit.stamps[branch].unknowns;
      double[] a = circuit.stamps[branch].matrixAt(point);
      int n = unknowns.length;
      for (int i = 0; i < n; i++) {
        double re = 0;
        double im = 0;
        for (int j = 0; j < n; j++) {
          double g = a[2 * (i * n + j)] + a[2 * (j * n + i)];
          double b = a[2 * (i * n + j) + 1] - a[2 * (j * n + i) + 1];
          re += g * x[unknowns[j]] - b * x[unknowns[j] + 1];
          im += b * x[unknowns[j]] + g * x[unknowns[j] + 1];
        }
        slope[unknowns[i]] += re / 1000;
        slope[unknowns[i] + 1] += im / 1000;
      }
    }
    return slope;
  }

  /** How a tap changes a quantity while the voltages are held. No other parameter does. */
  double direct(Quantity quantity, int transformer) {
    TransformerStamp stamp = circuit.transformers.get(transformer);
    if (quantity == Quantity.Total.LOSS_KW) {
      return stamp.absorbed(stamp.slopeAt(point), x).re() / 1000;
    }
    if (quantity instanceof Quantity.Current of && circuit.stamps[of.branch()].equals(stamp)) {
      Complex change =
          stamp.rowTimes(
              stamp.slopeAt(point), solution.row(of.branch(), of.terminal(), of.conductor()), x);
      return change
          .times(
              of.part()
                  .direction(solution.amps(of.branch(), of.terminal(), of.conductor()))
                  .conjugate())
          .re();
    }
    if (quantity instanceof Quantity.BranchPower of && circuit.stamps[of.branch()].equals(stamp)) {
      Complex change = Complex.ZERO;
      for (int conductor = 0; conductor < solution.conductors(of.branch()); conductor++) {
        int row = solution.row(of.branch(), of.terminal(), conductor);
        change =
            change.plus(
                Phasors.at(x, stamp.unknowns[row])
                    .times(stamp.rowTimes(stamp.slopeAt(point), row, x).conjugate()));
      }
      return change
              .times(of.part().direction(solution.flowKva(of.branch(), of.terminal())).conjugate())
              .re()
          / 1000;
    }
    return 0;
  }

  /**
   * Adds the derivative of the component, along a direction, of the current in one row of a stamp.
   */
  private SparseVector addCurrent(SparseVector slope, Stamp stamp, int row, Complex along) {
    double[] matrix = stamp.matrixAt(point);
    for (int j = 0; j < stamp.unknowns.length; j++) {
      slope.add(
          stamp.unknowns[j],
          along.times(Phasors.at(matrix, 2 * (row * stamp.unknowns.length + j)).conjugate()));
    }
    return slope;
  }

  private SparseVector ofPower(Quantity.BranchPower of) {
    Stamp stamp = circuit.stamps[of.branch()];
    Complex along = of.part().direction(solution.flowKva(of.branch(), of.terminal())).times(1e-3);
    SparseVector slope = new SparseVector();
    for (int conductor = 0; conductor < solution.conductors(of.branch()); conductor++) {
      int row = solution.row(of.branch(), of.terminal(), conductor);
      slope.add(stamp.unknowns[row], along.times(stamp.rowTimes(stamp.matrixAt(point), row, x)));
      addCurrent(slope, stamp, row, Phasors.at(x, stamp.unknowns[row]).times(along.conjugate()));
    }
    return slope;
  }

  private SparseVector ofImport(Complex along) {
    SparseVector slope = new SparseVector();
    for (Stamp source : circuit.sources) {
      int[] unknowns = source.unknowns;
      int n = unknowns.length / 3;
      for (int i = 0; i < n; i++) {
        slope.addAcross(
            unknowns[i],
            unknowns[n + i],
            Phasors.at(x, unknowns[2 * n + i]).times(along).times(-1e-3));
        slope.add(
            unknowns[2 * n + i],
            Phasors.across(x, unknowns[i], unknowns[n + i]).times(along.conjugate()).times(-1e-3));
      }
    }
    return slope;
  }

  private SparseVector atPorts(List<FlowParameter.Share> shares, double watts, double vars) {
    SparseVector currents = new SparseVector();
    for (FlowParameter.Share share : shares) {
      solution
          .flow()
          .equations
          .inverters
          .addInjection(
              share.port(), new Complex(watts, vars).times(share.weight()), point, x, currents);
    }
    return currents;
  }

  private SparseVector drawnBy(Stamp stamp, double[] matrix) {
    SparseVector currents = new SparseVector();
    for (int i = 0; i < stamp.unknowns.length; i++) {
      currents.add(stamp.unknowns[i], stamp.rowTimes(matrix, i, x).times(-1));
    }
    return currents;
  }
}
