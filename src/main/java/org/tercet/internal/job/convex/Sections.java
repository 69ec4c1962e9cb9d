package org.tercet.internal.job.convex;

import org.tercet.internal.network.Branch;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.Line;
import org.tercet.internal.network.PhaseConnection;
import org.tercet.internal.network.Source;
import org.tercet.internal.network.Terminal;
import org.tercet.internal.network.Transformer;
import org.tercet.internal.network.Winding;
import org.tercet.internal.powerflow.admittance.Nodes;
import org.tercet.internal.powerflow.solve.PowerFlowSolver;

/** Reduces balanced three-phase elements to per-unit sections and shunts. */
final class Sections {
  private final PowerFlowSolver flow;
  private final Nodes nodes;

  Sections(PowerFlowSolver flow) {
    this.flow = flow;
    nodes = flow.nodes();
  }

  double baseVolts(Terminal terminal) {
    return nodes.baseVolts(nodes.index(terminal.bus(), terminal.node(0)));
  }

  /** What an admittance from each phase to ground draws at a voltage. */
  static Complex drawnKva(Complex siemens, double volts) {
    return siemens.conjugate().times(3 * volts * volts / 1000);
  }

  private static Complex perKva(Complex ohms, double volts) {
    return ohms.times(1000 / (3 * volts * volts));
  }

  Section of(Source source) {
    Balance.requireThreePhases(source, source.terminal().conductors(), source.terminal());
    if (source.sequence() != Source.Sequence.POSITIVE || !Balance.isStar(source.back().nodes())) {
      throw Balance.unbalanced(source, "is not a wye source of positive sequence");
    }
    double volts = baseVolts(source.terminal());
    return new Section(
        source.terminal().bus(),
        -1,
        null,
        perKva(Balance.positiveSequence(source, source.ohms()), volts),
        Section.SectionEnd.fixed(volts / (1000 * source.phaseKv()), Complex.ZERO),
        Section.SectionEnd.fixed(1, Complex.ZERO),
        false);
  }

  Section of(Branch branch, String bus, int parent) {
    boolean reversed = branch.terminals().get(0).bus().equals(bus);
    Section.SectionEnd[] ends = new Section.SectionEnd[2];
    Complex impedance;
    if (branch instanceof Transformer transformer) {
      impedance = impedance(transformer);
      ends[0] = end(transformer, 0);
      ends[1] = end(transformer, 1);
    } else {
      Line line = (Line) branch;
      line.terminals().forEach(end -> Balance.requireThreePhases(line, end.conductors(), end));
      double volts = baseVolts(line.to());
      impedance = perKva(Balance.positiveSequence(line, line.ohms()), volts);
      Complex half =
          drawnKva(Balance.positiveSequence(line, line.shuntSiemens()), volts).times(0.5);
      ends[0] = Section.SectionEnd.fixed(line.ratio().abs() * volts / baseVolts(line.from()), half);
      ends[1] = Section.SectionEnd.fixed(1, half);
    }
    return new Section(
        bus, parent, branch, impedance, ends[reversed ? 1 : 0], ends[reversed ? 0 : 1], reversed);
  }

  private static Complex impedance(Transformer transformer) {
    if (transformer.windings().size() != 2) {
      throw new NotCovered(transformer.place(), transformer.id() + " has more than two windings");
    }
    double resistancePercent = 0;
    for (Winding winding : transformer.windings()) {
      Balance.requireThreePhases(transformer, transformer.phases(), winding.terminal());
      resistancePercent += winding.resistancePercent();
    }
    return new Complex(resistancePercent, transformer.reactancePercent().get(0))
        .times(0.01 / transformer.windings().get(0).kva());
  }

  private Section.SectionEnd end(Transformer transformer, int index) {
    Winding winding = transformer.windings().get(index);
    double ratio = 1 / coilPu(winding);
    Complex core =
        new Complex(transformer.coreLossPercent(), transformer.magnetisingPercent())
            .times(index * 0.01 * transformer.windings().get(0).kva());
    return index == transformer.tapWinding()
        ? new Section.SectionEnd(
            ratio, flow.network().transformers().indexOf(transformer), winding.tap(), core)
        : Section.SectionEnd.fixed(ratio * winding.tap().ratio(), core);
  }

  /** A coil's voltage over its rating, with its bus at 1 pu. */
  private double coilPu(Winding winding) {
    return baseVolts(winding.terminal())
        * (winding.connection() == PhaseConnection.DELTA ? Math.sqrt(3) : 1)
        / (1000 * winding.coilKv());
  }

  /** What the small reactors that keep a winding from floating draw at 1 pu. */
  Complex antiFloatKva(Transformer transformer, Winding winding) {
    double pu = baseVolts(winding.terminal()) / (1000 * winding.coilKv());
    double coilEnds = winding.connection() == PhaseConnection.DELTA ? 2 : 1;
    double kva = transformer.windings().get(0).kva();
    return new Complex(0, coilEnds * transformer.antiFloatPpm() * 1e-6 * kva * pu * pu / 2);
  }

  /** What a line draws at 1 pu through its one closed terminal. */
  Complex stubKva(Branch branch, Terminal closed) {
    if (!(branch instanceof Line line) || line.ratio().abs() != 1) {
      throw new NotCovered(branch.place(), branch.id() + " is energised from one side only");
    }
    if (line.shuntSiemens().isZero()) {
      return Complex.ZERO;
    }
    Balance.requireThreePhases(line, closed.conductors(), closed);
    Complex half = Balance.positiveSequence(line, line.shuntSiemens()).times(0.5);
    Complex ohms = Balance.positiveSequence(line, line.ohms());
    return drawnKva(half.plus(half.over(Complex.ONE.plus(half.times(ohms)))), baseVolts(closed));
  }
}
