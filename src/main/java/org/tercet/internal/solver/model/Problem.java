package org.tercet.internal.solver.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A convex quadratic cost to minimise over bounds, rows, cones, integers and exclusive pairs.
 *
 * <p>Each variable belongs to a stage, such as a period, counted from zero. Rows may span stages,
 * but solvers are quickest when few do. An infinite bound is no bound.
 */
public final class Problem {
  private int size;
  private int[] stages = new int[64];
  private double[] lowers = new double[64];
  private double[] uppers = new double[64];
  private double[] costs = new double[64];
  private double[] squareCosts = new double[64];
  private boolean[] whole = new boolean[64];
  private double constantCost;
  private int stageCount;
  private int partRows = Integer.MAX_VALUE;
  private int partCones = Integer.MAX_VALUE;
  private final List<QuadraticCost> curvatures = new ArrayList<>();
  private final List<LinearRow> rows = new ArrayList<>();
  private final List<Cone> cones = new ArrayList<>();
  private final List<Exclusive> exclusives = new ArrayList<>();
  private final Map<Integer, Adviser> advisers = new HashMap<>();
  private final List<DefinedVariable> definitions = new ArrayList<>();
  private final BitSet trunkVariables = new BitSet();
  private final BitSet trunkRows = new BitSet();

  /** A variable that equals an expression in earlier ones, by an equality row. */
  public record DefinedVariable(int variable, int row, Linear expression) {}

  public int addVariable(int stage, double lower, double upper) {
    if (size == stages.length) {
      takeVariables(this, 2 * size);
    }
    stages[size] = stage;
    stageCount = Math.max(stageCount, stage + 1);
    setBounds(size, lower, upper);
    return size++;
  }

  public int addInteger(int stage, double lower, double upper) {
    int variable = addVariable(stage, lower, upper);
    whole[variable] = true;
    return variable;
  }

  /**
   * Adds a variable that equals an expression, and returns it.
   *
   * @param radius it never lies further from zero, which tells solvers its scale
   * @param inTrunk see {@link #addToTrunk}; its row goes with it
   */
  public int define(int stage, Linear expression, double radius, boolean inTrunk) {
    // The bounds are wide, so that they never bind and take no dual.
    int variable = addVariable(stage, -2 * radius, 2 * radius);
    int row = addEqual(radius == 0 ? Linear.ZERO : expression.minus(Linear.of(variable)), 0);
    definitions.add(new DefinedVariable(variable, row, expression));
    trunkVariables.set(variable, inTrunk);
    trunkRows.set(row, inTrunk);
    return variable;
  }

  /**
   * Says that a variable belongs to the trunk: that without which the problem falls into small
   * parts, each over all stages. This changes no answer, only how the interior point finds it.
   */
  public void addToTrunk(int variable) {
    trunkVariables.set(variable);
  }

  public boolean hasTrunk() {
    return !trunkVariables.isEmpty();
  }

  public boolean isTrunkVariable(int variable) {
    return trunkVariables.get(variable);
  }

  public boolean isTrunkRow(int row) {
    return trunkRows.get(row);
  }

  /** In the order in which they can be worked out. */
  public List<DefinedVariable> definitions() {
    return Collections.unmodifiableList(definitions);
  }

  public void setBounds(int variable, double lower, double upper) {
    lowers[variable] = lower;
    uppers[variable] = upper;
  }

  public void addCost(Linear cost) {
    cost.addTo(costs, 1);
    constantCost += cost.constant();
  }

  /** Adds {@code weight * x * x}, with no factor of a half. */
  public void addSquareCost(int variable, double weight) {
    if (!(weight >= 0)) {
      throw new IllegalArgumentException("a square cost of weight " + weight + " is not convex");
    }
    squareCosts[variable] += weight;
  }

  /** Adds a {@link QuadraticCost}. The arrays are kept, not copied, and must not change. */
  public void addCurvature(int[] variables, double[] rowMajorHessian, double[] centre) {
    for (int variable : variables) {
      if (stages[variable] != stages[variables[0]]) {
        throw new IllegalArgumentException("curvature must stay within one stage");
      }
    }
    if (variables.length > 0) {
      curvatures.add(new QuadraticCost(variables, rowMajorHessian, centre));
    }
  }

  /** Returns the row's index. The expression's constant moves into the bounds. */
  public int addRow(double lower, Linear expression, double upper) {
    double constant = expression.constant();
    rows.add(new LinearRow(lower - constant, expression.plus(-constant), upper - constant));
    return rows.size() - 1;
  }

  public int addAtMost(Linear expression, double upper) {
    return addRow(Double.NEGATIVE_INFINITY, expression, upper);
  }

  public int addAtLeast(Linear expression, double lower) {
    return addRow(lower, expression, Double.POSITIVE_INFINITY);
  }

  public int addEqual(Linear expression, double value) {
    return addRow(value, expression, value);
  }

  /** Requires {@code norm(legs) <= bound} and returns the cone's index. */
  public int addCone(Linear bound, Linear... legs) {
    cones.add(new Cone(bound, List.of(legs)));
    return cones.size() - 1;
  }

  /** Allows at most one of two variables, each from zero to a finite bound, to be above zero. */
  public void addExclusive(int first, int second) {
    if (lowers[first] < 0
        || lowers[second] < 0
        || !Double.isFinite(uppers[first] + uppers[second])) {
      throw new IllegalArgumentException("exclusive variables run from zero to a finite bound");
    }
    exclusives.add(new Exclusive(first, second));
  }

  /**
   * Declares that the rows and cones so far describe separate subsystems, such as devices, and that
   * later ones couple them. This only guides the search, which rounds one at a time.
   */
  public void beginCoupling() {
    partRows = rows.size();
    partCones = cones.size();
  }

  /** Sets the adviser of the subsystem that a variable belongs to. */
  public void addAdviser(int variable, Adviser adviser) {
    advisers.put(variable, adviser);
  }

  public Optional<Adviser> adviser(BitSet part) {
    return part.stream().filter(advisers::containsKey).mapToObj(advisers::get).findFirst();
  }

  /** The number of rows before the coupling ones. */
  public int partRows() {
    return Math.min(partRows, rows.size());
  }

  /** The number of cones before the coupling ones. */
  public int partCones() {
    return Math.min(partCones, cones.size());
  }

  /** Removes a row's constraint, keeping the indices of the other rows. */
  public void liftRow(int row) {
    rows.set(row, new LinearRow(Double.NEGATIVE_INFINITY, Linear.ZERO, Double.POSITIVE_INFINITY));
  }

  /** An independent copy with the same indices. */
  public Problem copy() {
    Problem copy = new Problem();
    copy.takeVariables(this, stages.length);
    copy.size = size;
    copy.constantCost = constantCost;
    copy.stageCount = stageCount;
    copy.partRows = partRows;
    copy.partCones = partCones;
    copy.curvatures.addAll(curvatures);
    copy.rows.addAll(rows);
    copy.cones.addAll(cones);
    copy.exclusives.addAll(exclusives);
    copy.advisers.putAll(advisers);
    copy.definitions.addAll(definitions);
    copy.trunkVariables.or(trunkVariables);
    copy.trunkRows.or(trunkRows);
    return copy;
  }

  private void takeVariables(Problem source, int capacity) {
    stages = Arrays.copyOf(source.stages, capacity);
    lowers = Arrays.copyOf(source.lowers, capacity);
    uppers = Arrays.copyOf(source.uppers, capacity);
    costs = Arrays.copyOf(source.costs, capacity);
    squareCosts = Arrays.copyOf(source.squareCosts, capacity);
    whole = Arrays.copyOf(source.whole, capacity);
  }

  public int variableCount() {
    return size;
  }

  public int stageCount() {
    return stageCount;
  }

  public int stage(int variable) {
    return stages[variable];
  }

  public double lower(int variable) {
    return lowers[variable];
  }

  public double upper(int variable) {
    return uppers[variable];
  }

  /** A copy of all lower bounds. */
  public double[] lowers() {
    return Arrays.copyOf(lowers, size);
  }

  /** A copy of all upper bounds. */
  public double[] uppers() {
    return Arrays.copyOf(uppers, size);
  }

  public boolean isInteger(int variable) {
    return whole[variable];
  }

  /** The integer variables, ascending. */
  public int[] integers() {
    int[] integers = new int[size];
    int count = 0;
    for (int variable = 0; variable < size; variable++) {
      if (whole[variable]) {
        integers[count++] = variable;
      }
    }
    return Arrays.copyOf(integers, count);
  }

  public double cost(int variable) {
    return costs[variable];
  }

  public double squareCost(int variable) {
    return squareCosts[variable];
  }

  public double constantCost() {
    return constantCost;
  }

  public List<QuadraticCost> curvatures() {
    return Collections.unmodifiableList(curvatures);
  }

  public List<LinearRow> rows() {
    return Collections.unmodifiableList(rows);
  }

  public List<Cone> cones() {
    return Collections.unmodifiableList(cones);
  }

  public List<Exclusive> exclusives() {
    return Collections.unmodifiableList(exclusives);
  }

  public boolean spansStages(Linear expression) {
    for (int term = 1; term < expression.size(); term++) {
      if (stages[expression.variable(term)] != stages[expression.variable(0)]) {
        return true;
      }
    }
    return false;
  }

  public double objectiveAt(double[] x) {
    double objective = constantCost;
    for (int variable = 0; variable < size; variable++) {
      objective += (costs[variable] + squareCosts[variable] * x[variable]) * x[variable];
    }
    for (QuadraticCost curvature : curvatures) {
      objective += curvature.valueAt(x);
    }
    return objective;
  }

  public double[] gradientAt(double[] x) {
    double[] gradient = new double[size];
    for (int variable = 0; variable < size; variable++) {
      gradient[variable] = costs[variable] + 2 * squareCosts[variable] * x[variable];
    }
    for (QuadraticCost curvature : curvatures) {
      curvature.addGradient(x, gradient);
    }
    return gradient;
  }

  /** The worst violation of a bound, row or cone. Integers and exclusive pairs are not checked. */
  public double violationAt(double[] x) {
    double worst = 0;
    for (int variable = 0; variable < size; variable++) {
      worst =
          Math.max(worst, Math.max(lowers[variable] - x[variable], x[variable] - uppers[variable]));
    }
    for (LinearRow row : rows) {
      worst = Math.max(worst, row.violationAt(x));
    }
    for (Cone cone : cones) {
      worst = Math.max(worst, cone.violationAt(x));
    }
    return worst;
  }
}
