package org.tercet.internal.solver.mip;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.tercet.internal.solver.model.Adviser;
import org.tercet.internal.solver.model.Cone;
import org.tercet.internal.solver.model.ContinuousSolution;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.solver.model.Problem;
import org.tercet.internal.solver.model.QuadraticCost;

/** The coupling rows and cones of a problem, replaced by their prices at one solution. */
final class CouplingPrices {
  private final Problem problem;
  private final double[] prices;

  /** By variable, the quadratic costs that it is in. */
  private final Map<Integer, List<QuadraticCost>> curvaturesOf = new HashMap<>();

  CouplingPrices(Problem problem, ContinuousSolution point) {
    this.problem = problem;
    prices = new double[problem.variableCount()];
    for (QuadraticCost curvature : problem.curvatures()) {
      for (int variable : curvature.variables()) {
        curvaturesOf.computeIfAbsent(variable, key -> new ArrayList<>()).add(curvature);
      }
    }
    for (int k = problem.partRows(); k < problem.rows().size(); k++) {
      problem.rows().get(k).expression().addTo(prices, -point.rowDuals()[k]);
    }
    for (int k = problem.partCones(); k < problem.cones().size(); k++) {
      Cone cone = problem.cones().get(k);
      cone.bound().addTo(prices, point.coneDuals()[k][0]);
      for (int leg = 0; leg < cone.legs().size(); leg++) {
        cone.legs().get(leg).addTo(prices, point.coneDuals()[k][leg + 1]);
      }
    }
  }

  /** The costs of moving single variables away from x. */
  Adviser.MarginalCosts costs(double[] x) {
    double[] slopes = problem.gradientAt(x);
    double[] curvatures = new double[slopes.length];
    for (int variable = 0; variable < slopes.length; variable++) {
      slopes[variable] += prices[variable];
      curvatures[variable] = 2 * problem.squareCost(variable);
    }
    for (QuadraticCost curvature : problem.curvatures()) {
      int[] variables = curvature.variables();
      for (int k = 0; k < variables.length; k++) {
        curvatures[variables[k]] += Math.max(0, curvature.hessian()[k * (variables.length + 1)]);
      }
    }
    return new Adviser.MarginalCosts(x.clone(), slopes, curvatures);
  }

  /** The subsystem as its own problem, with the cost that it adds while all else stays at x. */
  Problem model(Subsystem subsystem, Adviser.MarginalCosts costs) {
    double[] x = costs.from();
    Problem alone = subsystem.alone(problem);
    IntUnaryOperator name = subsystem.numbering();
    double[] slopes = costs.slopes();
    Set<QuadraticCost> touched = Collections.newSetFromMap(new IdentityHashMap<>());
    List<QuadraticCost> curvatures = new ArrayList<>();
    for (int variable : subsystem.variables().stream().toArray()) {
      int own = name.applyAsInt(variable);
      curvaturesOf.getOrDefault(variable, List.of()).stream()
          .filter(touched::add)
          .forEach(curvatures::add);
      alone.addCost(Linear.of(own).plus(-x[variable]).times(slopes[variable]));
      if (problem.squareCost(variable) > 0) {
        alone.addCurvature(
            new int[] {own},
            new double[] {2 * problem.squareCost(variable)},
            new double[] {x[variable]});
      }
    }
    for (QuadraticCost curvature : curvatures) {
      int[] all = curvature.variables();
      int[] kept =
          IntStream.range(0, all.length).filter(k -> subsystem.variables().get(all[k])).toArray();
      double[] hessian = new double[kept.length * kept.length];
      for (int k = 0; k < hessian.length; k++) {
        hessian[k] =
            curvature.hessian()[kept[k / kept.length] * all.length + kept[k % kept.length]];
      }
      alone.addCurvature(
          IntStream.of(kept).map(k -> name.applyAsInt(all[k])).toArray(),
          hessian,
          IntStream.of(kept).mapToDouble(k -> x[all[k]]).toArray());
    }
    return alone;
  }
}
