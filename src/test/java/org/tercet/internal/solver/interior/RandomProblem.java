package org.tercet.internal.solver.interior;

import java.util.Random;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.solver.model.Problem;

/**
 * A problem built around a point and duals that satisfy the optimality conditions, so that its
 * optimum is known. Many are degenerate, have no interior, or mix units over six powers of ten.
 */
final class RandomProblem {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  final Problem problem = new Problem();
  final double[] optimum;
  private final Random random;
  private final int stages;
  private final int width;
  private final double[] unit;
  private final double[] gradient;
  private final double spread;

  RandomProblem(long seed, boolean withCones) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    stages = 1 + random.nextInt(8);
    width = 2 + random.nextInt(random.nextBoolean() ? 6 : 30);
    spread = random.nextInt(4);
    optimum = new double[stages * width];
    unit = new double[optimum.length];
    gradient = new double[optimum.length];
    for (int j = 0; j < optimum.length; j++) {
      addVariable(j);
    }
    boolean curved = random.nextBoolean();
    for (int stage = 0; stage < stages; stage++) {
      for (int k = random.nextInt(width + 2); k > 0; k--) {
        addRow(expression(stage));
      }
      for (int k = withCones ? random.nextInt(1 + width / 2) : 0; k > 0; k--) {
        addCone(stage);
      }
      if (curved && random.nextInt(4) > 0) {
        addCurvature(stage);
      }
    }
    double[] curvedPart = problem.gradientAt(optimum);
    for (int j = 0; j < optimum.length; j++) {
      problem.addCost(Linear.of(j, gradient[j] - curvedPart[j]));
    }
  }

  /** Adds rows that cannot all hold, though any two of them can. */
  void contradict() {
    Linear first = expression(random.nextInt(stages));
    Linear second = expression(random.nextInt(stages));
    problem.addAtMost(first, first.valueAt(optimum));
    problem.addAtMost(second, second.valueAt(optimum));
    Linear sum = first.plus(second);
    problem.addAtLeast(sum, sum.valueAt(optimum) + Math.pow(10, -random.nextInt(4)));
  }

  private double magnitude() {
    return Math.pow(10, spread * (2 * random.nextDouble() - 1));
  }

  /** Zero one time in four, which makes a constraint degenerate. */
  private double dual() {
    return random.nextInt(4) == 0 ? 0 : 0.01 + random.nextDouble();
  }

  private double room() {
    return random.nextInt(4) == 0 ? INFINITY : 0.05 + random.nextDouble();
  }

  private void addVariable(int j) {
    unit[j] = magnitude();
    optimum[j] = random.nextInt(3) == 0 ? 0 : random.nextGaussian() * unit[j];
    int kind = random.nextInt(8);
    double below = kind <= 2 ? 0 : room();
    double above = kind == 0 || kind == 3 ? 0 : room();
    problem.addVariable(j / width, optimum[j] - below * unit[j], optimum[j] + above * unit[j]);
    gradient[j] = ((below == 0 ? dual() : 0) - (above == 0 ? dual() : 0)) / unit[j];
  }

  private Linear expression(int stage) {
    int kind = random.nextInt(10);
    int size = kind < 2 ? width : 1 + random.nextInt(4);
    int[] variables = new int[size];
    double[] coefficients = new double[size];
    for (int k = 0; k < size; k++) {
      int from = kind == 9 ? random.nextInt(stages) : stage;
      from = kind == 8 ? Math.max(0, stage - k % 2) : from;
      variables[k] = kind == 7 && k == 0 ? 0 : from * width + random.nextInt(width);
      coefficients[k] = (random.nextBoolean() ? 1 : random.nextGaussian()) / unit[variables[k]];
    }
    return Linear.of(variables, coefficients, 0);
  }

  private void addRow(Linear expression) {
    int kind = random.nextInt(5);
    double below = kind <= 1 ? 0 : room();
    double above = kind == 0 || kind == 2 ? 0 : room();
    double value = expression.valueAt(optimum);
    double scale = magnitude();
    for (int copies = random.nextInt(20) == 0 ? 2 : 1; copies > 0; copies--) {
      problem.addRow((value - below) * scale, expression.times(scale), (value + above) * scale);
    }
    expression.addTo(gradient, (below == 0 ? dual() : 0) - (above == 0 ? dual() : 0));
  }

  private void addCone(int stage) {
    Linear[] legs = new Linear[1 + random.nextInt(3)];
    double squares = 0;
    for (int k = 0; k < legs.length; k++) {
      legs[k] = expression(stage).plus(random.nextGaussian());
      squares += Math.pow(legs[k].valueAt(optimum), 2);
    }
    double norm = Math.sqrt(squares);
    boolean active = random.nextBoolean();
    Linear bound = random.nextBoolean() ? Linear.ZERO : expression(stage);
    bound = bound.plus(norm - bound.valueAt(optimum) + (active ? 0 : random.nextDouble()));
    double dual = active ? dual() : 0;
    double scale = magnitude();
    bound.addTo(gradient, dual);
    for (int k = 0; k < legs.length; k++) {
      legs[k].addTo(gradient, -dual * legs[k].valueAt(optimum) / norm);
      legs[k] = legs[k].times(scale);
    }
    problem.addCone(bound.times(scale), legs);
  }

  private void addCurvature(int stage) {
    int size = 1 + random.nextInt(width);
    int[] variables = new int[size];
    double[] centre = new double[size];
    for (int i = 0; i < size; i++) {
      variables[i] = stage * width + size - 1 - i;
      centre[i] = random.nextGaussian() * unit[variables[i]];
    }
    double[] hessian = new double[size * size];
    double[] factor = new double[size];
    for (int rank = 1 + random.nextInt(size); rank > 0; rank--) {
      for (int i = 0; i < size; i++) {
        factor[i] = 0.3 * random.nextGaussian() / unit[variables[i]];
      }
      for (int k = 0; k < hessian.length; k++) {
        hessian[k] += factor[k / size] * factor[k % size];
      }
    }
    problem.addCurvature(variables, hessian, centre);
    int squared = stage * width + random.nextInt(width);
    problem.addSquareCost(squared, random.nextDouble() / (unit[squared] * unit[squared]));
  }
}
