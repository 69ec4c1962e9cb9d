package org.tercet.internal.solver.interior;

import java.util.ArrayList;
import java.util.List;
import org.tercet.internal.solver.model.Cone;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.solver.model.LinearRow;
import org.tercet.internal.solver.model.Problem;

/**
 * Removes what fixed variables make trivial, which would otherwise leave the problem no interior.
 * Singleton rows become bounds, forcing rows fix their variables, degenerate cones become rows, and
 * redundant constraints are dropped.
 */
final class Presolve {
  /** Numbers this close, relative to the terms that they were summed from, are equal. */
  private static final double ROUNDING = 1e-12;

  /** A violation above this, also relative to its terms, makes the problem infeasible. */
  private static final double MAX_VIOLATION = 1e-9;

  final Problem problem;
  final double[] lower;
  final double[] upper;

  /** The problem's rows, then those made from cones. */
  final List<LinearRow> rows;

  final boolean[] rowDropped;
  final boolean[] coneDropped;
  final List<Reduction> reductions = new ArrayList<>();
  private boolean changed;
  private boolean infeasible;

  Presolve(Problem problem, double[] lower, double[] upper) {
    this.problem = problem;
    this.lower = lower.clone();
    this.upper = upper.clone();
    rows = new ArrayList<>(problem.rows());
    int mostRows = rows.size();
    for (Cone cone : problem.cones()) {
      mostRows += 1 + cone.legs().size();
    }
    rowDropped = new boolean[mostRows];
    coneDropped = new boolean[problem.cones().size()];
  }

  /** Returns false if the problem is infeasible. */
  boolean reduce() {
    for (int variable = 0; variable < problem.variableCount(); variable++) {
      infeasible |= exceeds(lower[variable], upper[variable], 0);
      closeIfNarrow(variable);
    }
    changed = true;
    // Passes alternate in direction, so that a chain of rows through time reduces from either end.
    for (boolean forward = true; changed && !infeasible; forward = !forward) {
      changed = false;
      for (int k = 0; k < rows.size(); k++) {
        reduceRow(forward ? k : rows.size() - 1 - k);
      }
      for (int cone = 0; cone < coneDropped.length; cone++) {
        reduceCone(cone);
      }
    }
    return !infeasible;
  }

  boolean isFixed(int variable) {
    return lower[variable] == upper[variable];
  }

  private static boolean exceeds(double value, double limit, double size) {
    return value > limit
        && !(value - limit
            < MAX_VIOLATION * (1 + size + Math.min(Math.abs(value), Math.abs(limit))));
  }

  private void closeIfNarrow(int variable) {
    if (upper[variable] - lower[variable] < ROUNDING * (1 + Math.abs(lower[variable]))) {
      lower[variable] = upper[variable];
    }
  }

  private void reduceRow(int index) {
    if (rowDropped[index]) {
      return;
    }
    LinearRow row = rows.get(index);
    Span span = Span.of(row.expression(), lower, upper);
    infeasible |=
        exceeds(span.least(), row.upper(), span.leastSize())
            || exceeds(row.lower(), span.most(), span.mostSize())
            || exceeds(row.lower(), row.upper(), 0);
    rowDropped[index] = true;
    if (span.freeCount() == 0 || (span.least() >= row.lower() && span.most() <= row.upper())) {
      return;
    }
    if (row.upper() - span.least() <= ROUNDING * span.leastSize()) {
      force(index, -1);
    } else if (span.most() - row.lower() <= ROUNDING * span.mostSize()) {
      force(index, 1);
    } else if (span.freeCount() == 1) {
      tighten(index, span);
    } else {
      rowDropped[index] = false;
    }
  }

  /** Fixes a row's variables where they make it greatest (a direction of 1) or least (-1). */
  private void force(int index, int direction) {
    Linear expression = rows.get(index).expression();
    boolean[] forced = new boolean[expression.size()];
    for (int term = 0; term < forced.length; term++) {
      int variable = expression.variable(term);
      forced[term] = !isFixed(variable);
      if (direction * expression.coefficient(term) > 0) {
        lower[variable] = upper[variable];
      } else {
        upper[variable] = lower[variable];
      }
    }
    reductions.add(new Reduction.Forced(index, direction, forced));
    changed = true;
  }

  private void tighten(int index, Span span) {
    LinearRow row = rows.get(index);
    int variable = row.expression().variable(span.freeTerm());
    double coefficient = row.expression().coefficient(span.freeTerm());
    double low = ((coefficient > 0 ? row.lower() : row.upper()) - span.fixed()) / coefficient;
    double high = ((coefficient > 0 ? row.upper() : row.lower()) - span.fixed()) / coefficient;
    reductions.add(
        new Reduction.Tightened(
            index, variable, coefficient, low > lower[variable], high < upper[variable]));
    upper[variable] = Math.max(lower[variable], Math.min(upper[variable], high));
    lower[variable] = Math.min(upper[variable], Math.max(lower[variable], low));
    closeIfNarrow(variable);
    changed = true;
  }

  private void reduceCone(int index) {
    if (coneDropped[index]) {
      return;
    }
    Cone cone = problem.cones().get(index);
    Span bound = Span.of(cone.bound(), lower, upper);
    double widest = 0;
    double narrowest = 0;
    double fixed = 0;
    int freeLegs = 0;
    for (Linear leg : cone.legs()) {
      Span span = Span.of(leg, lower, upper);
      double nearest = Math.max(0, Math.max(span.least(), -span.most()));
      narrowest += nearest * nearest;
      widest += Math.max(span.least() * span.least(), span.most() * span.most());
      fixed += span.freeCount() == 0 ? span.fixed() * span.fixed() : 0;
      freeLegs += span.freeCount() == 0 ? 0 : 1;
    }
    infeasible |= exceeds(Math.sqrt(narrowest), bound.most(), bound.mostSize());
    double room = bound.fixed() * bound.fixed() - fixed;
    boolean flat = room <= 1e-14 * fixed;
    if (Math.sqrt(widest) <= bound.least()) {
      coneDropped[index] = true;
    } else if (freeLegs == 0) {
      reductions.add(new Reduction.FixedLegs(index, rows.size()));
      rows.add(new LinearRow(Math.sqrt(fixed), cone.bound(), Double.POSITIVE_INFINITY));
      coneDropped[index] = true;
      changed = true;
    } else if (bound.freeCount() == 0 && (flat || freeLegs == 1)) {
      boundLegs(index, flat ? 0 : Math.sqrt(room));
    }
  }

  private void boundLegs(int index, double room) {
    List<Linear> legs = problem.cones().get(index).legs();
    int[] legRows = new int[legs.size()];
    for (int leg = 0; leg < legRows.length; leg++) {
      legRows[leg] = -1;
      if (Span.of(legs.get(leg), lower, upper).freeCount() > 0) {
        legRows[leg] = rows.size();
        rows.add(new LinearRow(0 - room, legs.get(leg), room));
      }
    }
    reductions.add(new Reduction.FixedBound(index, legRows, room));
    coneDropped[index] = true;
    changed = true;
  }
}
