package org.tercet.internal.job.convex;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.tercet.internal.solver.model.Interval;
import org.tercet.internal.solver.model.Linear;

/**
 * The one thing in which the models differ: a section's squared current, in kVA² at 1 pu.
 *
 * @param due the tangent, at a solution, of what it should be for the flow and the voltage
 */
record SquaredCurrent(Linear value, Function<double[], Linear> due) {
  static final SquaredCurrent ZERO = new SquaredCurrent(Linear.ZERO, x -> Linear.ZERO);

  /**
   * The cone {@code current * voltage >= kW² + kvar²}, with both squared.
   *
   * @param mostKva a current that no schedule reaches
   */
  static SquaredCurrent cone(PeriodBuilder builder, Flow flow, Linear square, double mostKva) {
    Linear share = builder.variable(0, 1);
    builder.addRotatedCone(
        share, square, flow.kw().times(1 / mostKva), flow.kvar().times(1 / mostKva));
    return new SquaredCurrent(
        share.times(mostKva * mostKva),
        x -> {
          double kw = flow.kw().valueAt(x) / square.valueAt(x);
          double kvar = flow.kvar().valueAt(x) / square.valueAt(x);
          return Linear.sum(
              List.of(
                  flow.kw().times(2 * kw),
                  flow.kvar().times(2 * kvar),
                  square.times(-kw * kw - kvar * kvar)));
        });
  }

  /** The sum of two piecewise-linear squares, at nominal voltage. */
  static SquaredCurrent piecewise(PeriodBuilder builder, Flow flow, int segments) {
    SquaredCurrent active = piecewise(builder, flow.kw(), segments);
    SquaredCurrent reactive = piecewise(builder, flow.kvar(), segments);
    return new SquaredCurrent(
        active.value.plus(reactive.value), x -> active.due.apply(x).plus(reactive.due.apply(x)));
  }

  /** Only the segments within the flow's range are written, so most branches need one or two. */
  private static SquaredCurrent piecewise(PeriodBuilder builder, Linear power, int segments) {
    Interval range = Interval.of(builder.problem(), power);
    double low = range.low();
    double width = range.high() - low;
    int count = width > 0 ? (int) Math.ceil(segments * width / Math.max(-low, range.high())) : 1;
    if (count == 1) {
      Linear chord = power.times(low + range.high()).plus(-low * range.high());
      return new SquaredCurrent(chord, x -> chord);
    }
    double length = width / count;
    List<Linear> filled = new ArrayList<>();
    List<Linear> rises = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      filled.add(builder.variable(0, length));
      rises.add(filled.get(k).times(2 * low + (2 * k + 1) * length));
    }
    builder.problem().addEqual(power.minus(Linear.sum(filled)), low);
    double most = Math.max(low * low, range.high() * range.high());
    Linear square = builder.variable(-0.01, 1.01).times(most);
    builder.problem().addEqual(square.minus(Linear.sum(rises)), low * low);
    return new SquaredCurrent(
        square,
        x -> {
          double value = power.valueAt(x);
          double from = low + length * Math.floor((value - low) / length);
          return power.times(2 * from + length).plus(-from * (from + length));
        });
  }

  /** Never less than the true excess, and equal to it at x. */
  Linear excessAround(double[] x) {
    return value.minus(due.apply(x));
  }
}
