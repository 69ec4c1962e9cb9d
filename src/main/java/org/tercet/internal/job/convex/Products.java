package org.tercet.internal.job.convex;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.tercet.internal.solver.model.Interval;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.solver.model.Problem;

/**
 * Writes a squared voltage times a function of a position, such as a tap's squared ratio, as rows.
 *
 * <p>The exact form is Macedo's: a binary for each position, which takes all of the voltage or none
 * of it. The other is an envelope with no binaries. That is a relaxation, but it too is exact when
 * the position's bounds leave only two values.
 */
final class Products {
  private final Problem problem;
  private final int stage;
  private final boolean exact;
  private final Map<Integer, List<Linear>> selectors = new HashMap<>();

  Products(Problem problem, int stage, boolean exact) {
    this.problem = problem;
    this.stage = stage;
    this.exact = exact;
  }

  /** {@code factor(position) * amount}, where the amount stays within a range. */
  Linear stepped(int position, IntToDoubleFunction factor, Linear amount, Interval range) {
    int first = (int) problem.lower(position);
    int last = (int) problem.upper(position);
    if (first == last) {
      return amount.times(factor.applyAsDouble(first));
    }
    if (exact && last - first > 1) {
      return disjunction(position, factor, amount, range);
    }
    double start = factor.applyAsDouble(first);
    double end = factor.applyAsDouble(last);
    double slope = (end - start) / (last - first);
    double below = 0;
    double above = 0;
    for (int k = first + 1; k < last; k++) {
      double off = factor.applyAsDouble(k) - start - slope * (k - first);
      below = Math.min(below, off);
      above = Math.max(above, off);
    }
    Linear chord = Linear.of(position).plus(-first).times(slope).plus(start);
    Linear value = above > below ? chord.plus(variable(below, above)) : chord;
    return envelope(value, new Interval(Math.min(start, end), Math.max(start, end)), amount, range);
  }

  /** McCormick's envelope of the product of two amounts that are not negative. */
  Linear envelope(Linear x, Interval xs, Linear y, Interval ys) {
    if (y.size() == 0) {
      return x.times(y.constant());
    }
    Linear product = variable(0.99 * xs.low() * ys.low(), 1.01 * xs.high() * ys.high());
    problem.addAtLeast(product.minus(plane(x, xs.low(), y, ys.low())), 0);
    problem.addAtLeast(product.minus(plane(x, xs.high(), y, ys.high())), 0);
    problem.addAtMost(product.minus(plane(x, xs.low(), y, ys.high())), 0);
    problem.addAtMost(product.minus(plane(x, xs.high(), y, ys.low())), 0);
    return product;
  }

  private static Linear plane(Linear x, double atX, Linear y, double atY) {
    return x.times(atY).plus(y.times(atX)).plus(-atX * atY);
  }

  private Linear disjunction(
      int position, IntToDoubleFunction factor, Linear amount, Interval range) {
    List<Linear> chosen = selectors.computeIfAbsent(position, this::select);
    List<Linear> shares = new ArrayList<>();
    List<Linear> terms = new ArrayList<>();
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    for (int k = 0; k < chosen.size(); k++) {
      Linear share =
          amount.size() == 0 ? chosen.get(k).times(amount.constant()) : variable(0, range.high());
      if (amount.size() > 0) {
        problem.addAtLeast(share.minus(chosen.get(k).times(range.low())), 0);
        problem.addAtMost(share.minus(chosen.get(k).times(range.high())), 0);
        shares.add(share);
      }
      double value = factor.applyAsDouble((int) problem.lower(position) + k);
      terms.add(share.times(value));
      least = Math.min(least, value);
      most = Math.max(most, value);
    }
    if (amount.size() > 0) {
      problem.addEqual(Linear.sum(shares).minus(amount), 0);
    }
    Linear product = variable(0.99 * least * range.low(), 1.01 * most * range.high());
    problem.addEqual(Linear.sum(terms).minus(product), 0);
    return product;
  }

  private List<Linear> select(int position) {
    List<Linear> chosen = new ArrayList<>();
    List<Linear> positions = new ArrayList<>();
    for (int k = (int) problem.lower(position); k <= problem.upper(position); k++) {
      Linear binary = Linear.of(problem.addInteger(stage, 0, 1));
      chosen.add(binary);
      positions.add(binary.times(k));
    }
    problem.addEqual(Linear.sum(chosen), 1);
    problem.addEqual(Linear.sum(positions).minus(Linear.of(position)), 0);
    return chosen;
  }

  private Linear variable(double lower, double upper) {
    return Linear.of(problem.addVariable(stage, lower, upper));
  }
}
