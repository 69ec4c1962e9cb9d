package org.tercet.internal.solver.mip;

import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.tercet.internal.solver.model.ContinuousSolution;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.solver.model.Problem;

/**
 * Measures the cost of moving each integer of a stepped subsystem by one, with all else
 * reoptimised. Derivatives cannot give this, because limits become active within a step.
 *
 * <p>Two continuous solves serve any number of stages: one with every integer a step down and one a
 * step up, both without the subsystem's own rows. The change in the objective is split among the
 * stages by pricing the rows that span stages at their duals.
 */
final class Probes {
  private final Problem problem;
  private final Solvers solvers;
  private final Subsystem subsystem;
  private final Problem unchained;

  Probes(Problem problem, Solvers solvers, Subsystem subsystem) {
    this.problem = problem;
    this.solvers = solvers;
    this.subsystem = subsystem;
    unchained = problem.copy();
    subsystem.rows().stream().forEach(unchained::liftRow);
  }

  /**
   * The subsystem alone, with each integer within a step of the point at its measured cost. Empty
   * when a probe has no answer.
   *
   * @param bounds the bounds under which the point was solved
   */
  Optional<Problem> model(ContinuousSolution point, Bounds bounds) {
    ContinuousSolution down = probe(point, bounds, -1);
    ContinuousSolution up = down.status().hasAnswer() ? probe(point, bounds, 1) : down;
    if (!up.status().hasAnswer()) {
      return Optional.empty();
    }
    double[] downCost = riseByStage(point, down);
    double[] upCost = riseByStage(point, up);
    Problem alone = subsystem.alone(problem);
    IntUnaryOperator name = subsystem.numbering();
    for (int variable : subsystem.variables().stream().toArray()) {
      int own = name.applyAsInt(variable);
      if (!problem.isInteger(variable)) {
        alone.addCost(Linear.of(own, problem.cost(variable)));
        alone.addSquareCost(own, problem.squareCost(variable));
        continue;
      }
      int stage = problem.stage(variable);
      double low = neighbour(variable, point, -1);
      double high = neighbour(variable, point, 1);
      alone.setBounds(own, low, high);
      if (high - low == 1) {
        alone.addCost(
            Linear.of(own).plus(-low).times(upCost[stage] - downCost[stage]).plus(downCost[stage]));
      } else if (high > low) {
        int below = alone.addVariable(stage, 0, 1);
        int above = alone.addVariable(stage, 0, 1);
        alone.addEqual(Linear.of(own).plus(Linear.of(below)).minus(Linear.of(above)), low + 1);
        // The true cost is convex, so a sum under zero is an error of measurement.
        double error = Math.min(0, downCost[stage] + upCost[stage]) / 2;
        alone.addCost(
            Linear.of(below, downCost[stage] - error)
                .plus(Linear.of(above, upCost[stage] - error)));
      }
    }
    return Optional.of(alone);
  }

  /** The next whole value in a direction that the variable's bounds allow. */
  private double neighbour(int variable, ContinuousSolution point, int direction) {
    double value = point.values()[variable];
    double next =
        Subsystem.isWhole(value)
            ? Math.rint(value) + direction
            : direction < 0 ? Math.floor(value) : Math.ceil(value);
    return Math.max(
        Math.ceil(problem.lower(variable)), Math.min(Math.floor(problem.upper(variable)), next));
  }

  private ContinuousSolution probe(ContinuousSolution point, Bounds bounds, int direction) {
    Bounds moved = bounds.copy();
    for (int variable : subsystem.variables().stream().toArray()) {
      double value =
          problem.isInteger(variable)
              ? neighbour(variable, point, direction)
              : point.values()[variable];
      moved.lower()[variable] = value;
      moved.upper()[variable] = value;
    }
    return solvers.solve(unchained, moved, point);
  }

  private double[] riseByStage(ContinuousSolution from, ContinuousSolution to) {
    double[] x = from.values();
    double[] y = to.values();
    double[] slope = problem.gradientAt(x);
    double[] slopeThere = problem.gradientAt(y);
    for (int k = 0; k < unchained.rows().size(); k++) {
      Linear row = unchained.rows().get(k).expression();
      if (problem.spansStages(row)) {
        row.addTo(slope, -from.rowDuals()[k]);
        row.addTo(slopeThere, -from.rowDuals()[k]);
      }
    }
    // The trapezoid rule is exact for a quadratic.
    double[] rise = new double[problem.stageCount()];
    for (int k = 0; k < x.length; k++) {
      rise[problem.stage(k)] += (slope[k] + slopeThere[k]) / 2 * (y[k] - x[k]);
    }
    return rise;
  }
}
