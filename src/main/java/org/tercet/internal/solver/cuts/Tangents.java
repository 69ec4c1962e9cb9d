package org.tercet.internal.solver.cuts;

import java.util.Map;
import java.util.TreeMap;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.solver.model.LinearModel;

/**
 * Approximates the cost {@code z * z / 2} of an expression z from below, by tangents.
 *
 * <p>A tangent is a bounded column, not a row: z is a sum of segments, each priced at its tangent's
 * slope and ending where the next tangent crosses. So the basis never grows.
 */
final class Tangents {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final LinearModel model;
  private final Linear expression;
  private final int row;
  private final TreeMap<Double, Integer> columnByPoint = new TreeMap<>();

  Tangents(LinearModel model, Linear expression) {
    this.model = model;
    this.expression = expression;
    int flat = model.addColumn(0, -INFINITY, INFINITY);
    row = model.addRow(0, expression.minus(Linear.of(flat)), 0);
    columnByPoint.put(0.0, flat);
  }

  /** Adds the tangent at x if the tangents so far lie more than {@code error} under the cost. */
  boolean touch(double[] x, double error) {
    return add(expression.valueAt(x), error);
  }

  /**
   * Adds tangents at x and at halving distances on both sides of it, from as far as the bounds
   * allow but no farther than {@code reach}.
   */
  void surround(double[] x, double[] lower, double[] upper, double reach, double error) {
    double z = expression.valueAt(x);
    double above = Math.min(reach, expression.highest(lower, upper) - z);
    double below = Math.min(reach, expression.times(-1).highest(lower, upper) + z);
    add(z, error);
    for (double share = 1; share > 0.02; share /= 2) {
      add(z + share * above, error);
      add(z - share * below, error);
    }
  }

  private boolean add(double z, double error) {
    Map.Entry<Double, Integer> below = columnByPoint.floorEntry(z);
    Map.Entry<Double, Integer> above = columnByPoint.ceilingEntry(z);
    double distance =
        Math.min(
            below == null ? INFINITY : z - below.getKey(),
            above == null ? INFINITY : above.getKey() - z);
    if (!(distance * distance / 2 > error)) {
      return false;
    }
    int column = model.addColumn(z, 0, 0, row, -1);
    columnByPoint.put(z, column);
    fitSegment(z, column);
    if (below != null) {
      fitSegment(below.getKey(), below.getValue());
    }
    if (above != null) {
      fitSegment(above.getKey(), above.getValue());
    }
    return true;
  }

  private void fitSegment(double point, int column) {
    Double before = columnByPoint.lowerKey(point);
    Double after = columnByPoint.higherKey(point);
    double from = before == null ? -INFINITY : (before + point) / 2;
    double to = after == null ? INFINITY : (after + point) / 2;
    if (point == 0) {
      model.setBounds(column, from, to);
    } else if (point > 0) {
      model.setBounds(column, 0, to - from);
    } else {
      model.setBounds(column, from - to, 0);
    }
  }
}
