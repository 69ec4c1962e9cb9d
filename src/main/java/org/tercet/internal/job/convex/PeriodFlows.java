package org.tercet.internal.job.convex;

import java.util.ArrayList;
import java.util.List;
import org.tercet.internal.network.Complex;
import org.tercet.internal.powerflow.FlowParameter;
import org.tercet.internal.result.RelaxationGap;
import org.tercet.internal.solver.model.Interval;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.solver.model.Problem;

/**
 * The branch-flow equations of one period. With v a squared voltage, l a squared current, and P +
 * jQ the power that leaves the far end of an impedance r + jx:
 *
 * <pre>
 *   P + jQ = the bus's own draw + sum over its children of P + jQ + (r + jx) l
 *   v near = v far + 2 (r P + x Q) + (r² + x²) l
 *   l      = (P² + Q²) / v far
 * </pre>
 *
 * <p>The first two are linear. The models differ in what they put for the third.
 */
final class PeriodFlows {
  /** An impedance that drops less than this at its greatest current has no losses worth a cone. */
  private static final double NEGLIGIBLE_DROP_PU = 1e-6;

  /** Bounds that rows already imply stand this share further out, so that they take no dual. */
  private static final double ROOM = 0.02;

  /** A section is slack when it loses this share of the feeder's greatest flow for no reason. */
  private static final double SLACK_SHARE = 1e-6;

  /** By section: its bus's squared voltage, and what enters its branch's first terminal. */
  final Linear[] squares;

  final Flow[] entering;
  private final PeriodBuilder builder;
  private final RadialFeeder feeder;
  private final Problem problem;
  private final Approximation approximation;
  private final Flow[] leaving;
  private final Flow[] ownDraws;
  private final SquaredCurrent[] currents;
  private final List<Linear> lossesKw = new ArrayList<>();

  PeriodFlows(PeriodBuilder builder, Approximation approximation) {
    this.builder = builder;
    this.approximation = approximation;
    feeder = builder.radial().feeder;
    problem = builder.problem();
    int size = feeder.size();
    squares = new Linear[size];
    entering = new Flow[size];
    leaving = new Flow[size];
    ownDraws = new Flow[size];
    currents = new SquaredCurrent[size];
    BusDemand demand = new BusDemand(builder);
    for (int k = 0; k < size; k++) {
      Interval range = builder.bounds().squaredVoltage(k);
      squares[k] = builder.variable(range.low() - ROOM, range.high() + ROOM);
      ownDraws[k] = demand.at(k, squares[k]);
      lossesKw.add(squares[k].times(feeder.stubLossKw(k)));
    }
    Flow[] draws = ownDraws.clone();
    for (int k = size - 1; k >= 0; k--) {
      addSection(k, draws);
    }
  }

  private void addSection(int k, Flow[] draws) {
    Section section = feeder.section(k);
    Linear near = nearSquare(k, squares);
    Linear far = inside(section.far(), squares[k], builder.bounds().squaredVoltage(k));
    Flow farShunt = Flow.of(section.far().shuntKva(), far);
    Flow nearShunt = Flow.of(section.near().shuntKva(), near);
    Flow wanted = draws[k].plus(farShunt);
    leaving[k] = new Flow(carried(wanted.kw()), carried(wanted.kvar()));
    currents[k] = current(k, far);
    Complex z = section.impedance();
    Linear lost = currents[k].value();
    problem.addEqual(
        near.minus(far).minus(leaving[k].drop(z)).minus(lost.times(z.abs() * z.abs())), 0);
    if (k == 0) {
      entering[k] = leaving[k];
      return;
    }
    Flow taken = leaving[k].plus(Flow.of(z, lost)).plus(nearShunt);
    entering[k] = section.reversed() ? draws[k] : taken;
    draws[section.parent()] = draws[section.parent()].plus(taken);
    ownDraws[k] = ownDraws[k].plus(farShunt);
    ownDraws[section.parent()] = ownDraws[section.parent()].plus(nearShunt);
    lossesKw.addAll(List.of(lost.times(z.re()), farShunt.kw(), nearShunt.kw()));
  }

  /** A variable for a sum, which keeps the rows short. */
  private Linear carried(Linear sum) {
    Interval range = Interval.of(problem, sum);
    if (sum.size() <= 1) {
      return sum;
    }
    double room =
        ROOM * (range.high() - range.low()) / 10 + 1e-3 * Math.max(-range.low(), range.high());
    Linear flow = builder.variable(range.low() - room, range.high() + room);
    problem.addEqual(flow.minus(sum), 0);
    return flow;
  }

  private SquaredCurrent current(int k, Linear far) {
    Section section = feeder.section(k);
    double lowestPu =
        builder.bounds().voltagePu(k).low() / builder.bounds().ratio(section.far()).high();
    double mostKva = Math.min(builder.bounds().currentKva(k), largestKva(leaving[k]) / lowestPu);
    // The loss in the source's impedance is nobody's, so only its drop can matter.
    if (mostKva == 0
        || (k == 0 ? 1 : 1e4) * section.impedance().abs() * mostKva < NEGLIGIBLE_DROP_PU) {
      return SquaredCurrent.ZERO;
    }
    return switch (approximation.model()) {
      case SOCP -> SquaredCurrent.cone(builder, leaving[k], far, (1 + ROOM) * mostKva);
      case MILP -> SquaredCurrent.piecewise(builder, leaving[k], approximation.segments());
      case LINDISTFLOW -> SquaredCurrent.ZERO;
    };
  }

  double largestKva(Flow flow) {
    Interval kw = Interval.of(problem, flow.kw());
    Interval kvar = Interval.of(problem, flow.kvar());
    return Math.hypot(Math.max(-kw.low(), kw.high()), Math.max(-kvar.low(), kvar.high()));
  }

  private Linear nearSquare(int k, Linear[] busSquares) {
    Section section = feeder.section(k);
    if (k > 0) {
      int parent = section.parent();
      return inside(section.near(), busSquares[parent], builder.bounds().squaredVoltage(parent));
    }
    RadialStudy radial = builder.radial();
    int period = builder.period();
    double scale = Math.pow(section.near().ratio(), -2);
    int control = radial.control(new FlowParameter.SourcePu());
    return control < 0
        ? Linear.constant(scale * Math.pow(radial.sourcePu(period, 0), 2))
        : builder
            .products()
            .stepped(
                radial.equipment.variable(control, period),
                position -> Math.pow(radial.sourcePu(period, position), 2),
                Linear.constant(scale),
                new Interval(scale, scale));
  }

  /** The squared voltage on the impedance's side of an end's ratio. */
  private Linear inside(Section.SectionEnd end, Linear square, Interval range) {
    RadialStudy radial = builder.radial();
    int control = radial.control(new FlowParameter.TapPosition(end.transformer()));
    return control < 0
        ? square.times(Math.pow(end.ratioAt(radial.point(builder.period())), -2))
        : builder
            .products()
            .stepped(
                radial.equipment.variable(control, builder.period()),
                position -> Math.pow(end.ratioAt(position), -2),
                square,
                range);
  }

  /** Adds the same equations with no losses, and returns the squared voltages that they give. */
  Linear[] addLossless(double mostPu) {
    Linear[] lossless = new Linear[feeder.size()];
    Interval[] ranges = new Interval[feeder.size()];
    for (int k = 0; k < lossless.length; k++) {
      double low = builder.bounds().squaredVoltage(k).low();
      double high = builder.radial().isWatched(k) ? mostPu * mostPu : 2.25;
      ranges[k] = new Interval(low, Math.max(high, builder.bounds().squaredVoltage(k).high()));
      lossless[k] = builder.variable(ranges[k].low() - ROOM, ranges[k].high() + ROOM);
    }
    Flow[] draws = ownDraws.clone();
    for (int k = lossless.length - 1; k >= 0; k--) {
      Section section = feeder.section(k);
      int parent = section.parent();
      Flow flow = new Flow(carried(draws[k].kw()), carried(draws[k].kvar()));
      Linear near =
          k == 0
              ? nearSquare(0, lossless)
              : inside(section.near(), lossless[parent], ranges[parent]);
      Linear far = inside(section.far(), lossless[k], ranges[k]);
      problem.addEqual(near.minus(far).minus(flow.drop(section.impedance())), 0);
      if (k > 0) {
        draws[parent] = draws[parent].plus(flow);
      }
    }
    return lossless;
  }

  /** At the source's terminals. */
  Flow imported() {
    return leaving[0];
  }

  Linear lossKw() {
    return Linear.sum(lossesKw);
  }

  /** The kVA that all impedances absorb beyond their due, linearised at a solution. */
  Linear excessKva(double[] x) {
    List<Linear> parts = new ArrayList<>();
    for (int k = 0; k < currents.length; k++) {
      parts.add(currents[k].excessAround(x).times(feeder.section(k).impedance().abs()));
    }
    return Linear.sum(parts);
  }

  /** The size of the feeder's flows. */
  double scaleKva() {
    return Math.max(1, builder.bounds().currentKva(0));
  }

  List<RelaxationGap> relaxationGaps(double[] x) {
    List<RelaxationGap> slack = new ArrayList<>();
    for (int k = 0; k < currents.length; k++) {
      double impedance = feeder.section(k).impedance().abs();
      // What the source's impedance absorbs shows only in the voltage behind it.
      double kva = impedance * currents[k].excessAround(x).valueAt(x);
      if (k == 0 ? impedance * kva > SLACK_SHARE : kva > SLACK_SHARE * scaleKva()) {
        slack.add(new RelaxationGap(builder.period(), feeder.section(k).name(), kva));
      }
    }
    return slack;
  }
}
