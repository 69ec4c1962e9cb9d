package org.tercet.internal.solver.model;

/** Two variables, each from zero to a finite bound, of which at most one may be above zero. */
public record Exclusive(int first, int second) {
  /** The share of its bound under which a variable counts as zero. */
  private static final double NEGLIGIBLE = 1e-7;

  public int lesser(double[] x) {
    return x[first] < x[second] ? first : second;
  }

  public int other(int variable) {
    return variable == first ? second : first;
  }

  public boolean overlaps(Problem problem, double[] x) {
    return !isZero(problem, first, x) && !isZero(problem, second, x);
  }

  public boolean isIdle(Problem problem, double[] x) {
    return isZero(problem, first, x) && isZero(problem, second, x);
  }

  private static boolean isZero(Problem problem, int variable, double[] x) {
    return x[variable] <= NEGLIGIBLE * problem.upper(variable);
  }
}
