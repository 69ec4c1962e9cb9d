package org.tercet.internal.job.convex;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tercet.internal.limit.VoltageLimit;
import org.tercet.internal.network.Capacitor;
import org.tercet.internal.network.Complex;
import org.tercet.internal.powerflow.FlowParameter;
import org.tercet.internal.solver.model.Interval;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.solver.model.Problem;

/**
 * How far the voltages and currents of one period can go under any schedule that holds the voltage
 * limits. A sweep inwards adds up the greatest currents, and one outwards the greatest drops.
 */
final class FlowBounds {
  /** Where the sweeps start for a bus that has no limits. They must then close in from it. */
  private static final Interval WIDEST = new Interval(0.5, 1.5);

  /** Keeps a range from closing to a point. */
  private static final double PADDING_PU = 1e-5;

  private final RadialStudy radial;
  private final RadialFeeder feeder;
  private final Problem problem;
  private final int period;

  private final List<Interval> voltagesPu = new ArrayList<>();
  private final double[] currentsKva;

  /** The problem gives the controls' bounds. The limits may be passed by {@code slackPu}. */
  FlowBounds(RadialStudy radial, Problem problem, int period, double slackPu) {
    this.radial = radial;
    this.problem = problem;
    this.period = period;
    feeder = radial.feeder;

    for (int k = 0; k < feeder.size(); k++) {
      Interval allowed = band(k, slackPu);
      voltagesPu.add(radial.isWatched(k) ? within(WIDEST, allowed) : WIDEST);
    }
    currentsKva = new double[feeder.size()];
    for (int sweep = 0; sweep < 2; sweep++) {
      sumCurrents();
      sumDrops();
    }
  }

  Interval voltagePu(int section) {
    return voltagesPu.get(section);
  }

  Interval squaredVoltage(int section) {
    Interval pu = voltagePu(section);
    return new Interval(pu.low() * pu.low(), pu.high() * pu.high());
  }

  /** The range over which a bus's loads are fitted. */
  Interval loadVoltagePu(int section) {
    Interval allowed = band(section, PADDING_PU);
    return radial.isWatched(section) ? within(voltagePu(section), allowed) : voltagePu(section);
  }

  /** The greatest current in a section's impedance, as the kVA that it would carry at 1 pu. */
  double currentKva(int section) {
    return currentsKva[section];
  }

  /** A bus whose range is only assumed. */
  Optional<String> unbounded() {
    for (int k = 0; k < feeder.size(); k++) {
      if (voltagePu(k).low() <= WIDEST.low() || voltagePu(k).high() >= WIDEST.high()) {
        return Optional.of(feeder.section(k).bus());
      }
    }
    return Optional.empty();
  }

  /** The least and the greatest ratio at an end of a section. */
  Interval ratio(Section.SectionEnd end) {
    int control = radial.control(new FlowParameter.TapPosition(end.transformer()));
    if (control < 0) {
      double held = end.ratioAt(radial.point(period));
      return new Interval(held, held);
    }
    return new Interval(end.ratioAt(bounds(control).low()), end.ratioAt(bounds(control).high()));
  }

  private void sumCurrents() {
    double[] leaving = new double[feeder.size()];
    for (int k = feeder.size() - 1; k >= 0; k--) {
      Section section = feeder.section(k);
      Interval far = ratio(section.far());
      currentsKva[k] =
          (leaving[k] + ownCurrentKva(k)) * far.high()
              + section.far().shuntKva().abs() * voltagePu(k).high() / far.low();
      if (k > 0) {
        double near = ratio(section.near()).low();
        double shunt = section.near().shuntKva().abs() * voltagePu(section.parent()).high() / near;
        leaving[section.parent()] += (currentsKva[k] + shunt) / near;
      }
    }
  }

  private double ownCurrentKva(int section) {
    Interval pu = voltagePu(section);
    double kva = 0;
    for (Customer customer : radial.at(section).customers()) {
      Complex rated = customer.ratedKva(radial.point(period));
      kva +=
          Math.hypot(
              rated.re() * customer.line(false, loadVoltagePu(section)).largest(pu),
              rated.im() * customer.line(true, loadVoltagePu(section)).largest(pu));
    }
    for (int device : radial.at(section).devices()) {
      kva += Math.hypot(largestPower(device, false), largestPower(device, true));
    }
    double admittanceKva = feeder.shuntKva(section).abs();
    for (int index : radial.at(section).capacitors()) {
      Capacitor bank = feeder.network().capacitors().get(index);
      for (int step = 0; step < bank.steps().size(); step++) {
        admittanceKva +=
            feeder.capacitorKva(bank, step + 1).minus(feeder.capacitorKva(bank, step)).abs();
      }
    }
    return kva / pu.low() + admittanceKva * pu.high();
  }

  private double largestPower(int device, boolean reactive) {
    List<Integer> controls = radial.powerControls(device, reactive);
    double sum = controls.isEmpty() ? Math.abs(radial.idlePower(period, device, reactive)) : 0;
    for (int control : controls) {
      sum += Math.max(-bounds(control).low(), bounds(control).high());
    }
    return sum;
  }

  private void sumDrops() {
    int tap = radial.control(new FlowParameter.SourcePu());
    Interval positions = tap < 0 ? new Interval(0, 0) : bounds(tap);
    Interval source =
        new Interval(
            radial.sourcePu(period, positions.low()), radial.sourcePu(period, positions.high()));
    for (int k = 0; k < feeder.size(); k++) {
      Section section = feeder.section(k);
      Interval above = k == 0 ? source : voltagePu(section.parent());
      Interval near = ratio(section.near());
      Interval far = ratio(section.far());
      double drop = section.impedance().abs() * currentsKva[k] + PADDING_PU;
      Interval reached =
          new Interval(
              (above.low() / near.high() - drop) * far.low(),
              (above.high() / near.low() + drop) * far.high());
      voltagesPu.set(k, within(voltagePu(k), reached));
    }
  }

  private Interval bounds(int control) {
    return Interval.of(problem, Linear.of(radial.equipment.variable(control, period)));
  }

  /** The overlap; without one, the first range stands and the solver finds that nothing fits. */
  private static Interval within(Interval range, Interval other) {
    double low = Math.max(range.low(), other.low());
    double high = Math.min(range.high(), other.high());
    return low < high ? new Interval(low, high) : range;
  }

  private Interval band(int section, double widerPu) {
    VoltageLimit limit = radial.study.limits().voltageAt(feeder.section(section).bus());
    return new Interval(limit.minPu() - widerPu, limit.maxPu() + widerPu);
  }
}
