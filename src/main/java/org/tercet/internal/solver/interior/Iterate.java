package org.tercet.internal.solver.interior;

/** The current primal-dual point of a program, with its residuals and its Newton step. */
final class Iterate {
  /** The predictor only estimates how far a step can go, so it may be this rough. */
  private static final double PREDICTOR_ERROR = 0.03;

  final Program program;
  final Sides sides;
  final Cones cones;
  final Progress progress = new Progress();
  final StepLength stepLength = new StepLength();

  /** Each variable's value, then each row's multiplier y, which is minus its dual. */
  final double[] point;

  /** Each variable's value, then each row's. */
  final double[] level;

  /** The change in {@link #point} that a full step makes. */
  final double[] step;

  /** The stationarity residual of each variable, then the residual of each equality row. */
  final double[] residual;

  private final int variables;
  private final int bounded;
  private final boolean[] equality;
  private final NewtonSystem system;
  private final double[] barrier;
  private final double[] pull;
  private final double[] rhs;
  private final double[] keptStep;
  private final double[] keptSides;
  private final double[] keptCones;
  private final boolean linear;
  private double rowAllowance;

  Iterate(Program program) {
    this.program = program;
    variables = program.variableCount();
    bounded = program.boundedCount();
    sides = new Sides(program);
    cones = new Cones(program);
    system = new NewtonSystem(program);
    equality = new boolean[bounded];
    for (int row = variables; row < bounded; row++) {
      equality[row] = program.isEquality(row);
    }
    point = new double[program.size()];
    level = new double[program.size()];
    rhs = new double[program.size()];
    step = new double[program.size()];
    residual = new double[bounded];
    barrier = new double[bounded];
    pull = new double[bounded];
    keptStep = new double[step.length];
    keptSides = new double[sides.target.length];
    keptCones = new double[cones.target.length];
    linear = program.isLinear();
  }

  /** The number of products of slack and dual. */
  int pairCount() {
    return sides.count + cones.count;
  }

  boolean isLarge() {
    return pairCount() > Tolerances.MANY_PAIRS;
  }

  /** Takes a starting point, and leaves the matrix times it in {@link #level}. */
  void moveTo(double[] start) {
    cones.publish(point);
    System.arraycopy(start, 0, point, 0, point.length);
    program.matrix().multiply(point, level);
  }

  /** Brings the levels, the residuals and {@link #progress} up to date. */
  void measure() {
    progress.clear();
    sides.sumDuals(pull);
    for (int row = variables; row < bounded; row++) {
      point[row] = equality[row] ? point[row] : -pull[row];
    }
    cones.publish(point);
    program.matrix().multiply(point, level);
    measureVariables();
    measureRows();
    sides.measure(level, progress);
    cones.measure(level, progress);
  }

  private void measureVariables() {
    double[] cost = program.cost();
    double[] curvature = program.curvature();
    double objective = 0;
    double worst = 0;
    double largest = 0;
    for (int node = 0; node < variables; node++) {
      double x = point[node];
      double slope = level[node] + curvature[node] * x;
      objective += x * (cost[node] + slope / 2);
      residual[node] = cost[node] + slope - pull[node];
      double excess = Math.abs(residual[node]) - 1e-12 * Math.abs(cost[node]);
      worst = excess > worst ? excess : worst;
      largest = Math.abs(x) > largest ? Math.abs(x) : largest;
      level[node] = x;
    }
    progress.objective = objective;
    progress.dual = worst;
    progress.largestValue = largest;
  }

  private void measureRows() {
    double worst = 0;
    double priced = 0;
    double work = 0;
    double largest = 0;
    for (int row = variables; row < point.length; row++) {
      double y = point[row];
      work += y * level[row];
      largest = Math.abs(y) > largest ? Math.abs(y) : largest;
      if (row < bounded && equality[row]) {
        residual[row] = level[row] - program.lower()[row];
        worst = Math.abs(residual[row]) > worst ? Math.abs(residual[row]) : worst;
        priced -= y * residual[row];
      }
    }
    // The variables' slopes included A'y, which is no part of the objective.
    progress.objective -= work / 2;
    progress.largestMultiplier = largest;
    progress.add(worst, 0, priced);
  }

  /** Factors for steps that may leave this residual in a row. */
  void factor(double regularisation, double allowance) {
    rowAllowance = allowance;
    sides.writeDiagonal(barrier);
    for (int node = 0; node < variables; node++) {
      system.diagonal[node] = program.curvature()[node] + barrier[node];
    }
    for (int row = variables; row < bounded; row++) {
      system.diagonal[row] = equality[row] ? 0 : -1 / barrier[row];
    }
    cones.writeDiagonal(system.diagonal);
    system.factor(regularisation);
  }

  /** The predictor (affine-scaling) step, which targets zero products s z. */
  void predict() {
    sides.aimAtZero();
    cones.aimAtZero();
    solve(PREDICTOR_ERROR);
  }

  /** The corrector step: targets products of {@code centre}, with a weighted second-order term. */
  void correct(double centre, double weight) {
    sides.aimAt(centre, weight);
    cones.aimAt(centre, weight);
    solve(0);
  }

  /** Tries Gondzio's correction, which evens out the products. Keeps it if the step grows. */
  boolean recentre(double centre) {
    double primal = stepLength.primal(1);
    double dual = stepLength.dual(1);
    System.arraycopy(step, 0, keptStep, 0, step.length);
    System.arraycopy(sides.target, 0, keptSides, 0, keptSides.length);
    System.arraycopy(cones.target, 0, keptCones, 0, keptCones.length);
    double longerPrimal = Math.min(1, primal + 0.5);
    double longerDual = Math.min(1, dual + 0.5);
    sides.recentre(centre, longerPrimal, longerDual);
    cones.recentre(centre, longerPrimal, longerDual);
    solve(0);
    if (stepLength.primal(1) * stepLength.dual(1) > primal * dual) {
      return true;
    }
    System.arraycopy(keptStep, 0, step, 0, step.length);
    System.arraycopy(keptSides, 0, sides.target, 0, keptSides.length);
    System.arraycopy(keptCones, 0, cones.target, 0, keptCones.length);
    writeRhs();
    follow();
    return false;
  }

  /** Refines the step until its residuals are within these allowances. */
  void refine(double dualAllowance, double primalAllowance) {
    if (system.refine(rhs, step, dualAllowance, primalAllowance)) {
      writeRhs();
      follow();
    }
  }

  private void solve(double relativeError) {
    writeRhs();
    system.solveRoughly(rhs, step, rowAllowance / 2, relativeError);
    follow();
  }

  private void writeRhs() {
    sides.pull(pull);
    for (int node = 0; node < variables; node++) {
      rhs[node] = pull[node] - residual[node];
    }
    for (int row = variables; row < bounded; row++) {
      rhs[row] = equality[row] ? -residual[row] : -pull[row] * system.diagonal[row];
    }
    cones.writeRhs(rhs);
  }

  private void follow() {
    // A row's change comes from its multiplier, which stays exact however tight the row is.
    for (int row = variables; row < bounded; row++) {
      pull[row] = -(step[row] + pull[row]) * system.diagonal[row];
    }
    System.arraycopy(step, 0, pull, 0, variables);
    stepLength.clear();
    sides.follow(pull, stepLength);
    cones.follow(step, stepLength);
    if (!linear) {
      // With a Hessian the dual residual depends on x, so the two step lengths must be equal.
      stepLength.equalise();
    }
  }

  double gapAfter(double primal, double dual) {
    return sides.gapAfter(primal, dual) + cones.gapAfter(primal, dual);
  }

  void advance(double primal, double dual) {
    for (int node = 0; node < bounded; node++) {
      point[node] += (node < variables ? primal : dual) * step[node];
    }
    sides.advance(primal, dual);
    cones.advance(primal, dual, step);
  }
}
