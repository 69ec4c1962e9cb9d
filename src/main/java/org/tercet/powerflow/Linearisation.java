package org.tercet.powerflow;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tercet.network.Complex;

/**
 * The power flow to first order around one solution, for a list of controls. Threads may share it.
 *
 * <p>A step du of the controls moves the state by {@code J dx = B du}, where J is the Jacobian,
 * voltage-dependent loads and voltage-holding generators included. A quantity with slope c then has
 * the gradient {@code Bᵀ J⁻ᵀ c}. So one solve gives all the effects of a step, and one transposed
 * solve gives all the causes of a quantity.
 */
public final class Linearisation {
  final Solution solution;
  final Blocks blocks;
  final Slopes slopes;
  final Factors jacobian;
  final SparseVector[] injections;
  private final List<Control> controls;
  private final Ints taps = new Ints();

  /** The blocks on the way from any control to the source, ascending. */
  private final int[] controlPaths;

  private volatile double @Nullable [] lossSlope;

  Linearisation(Solution solution, List<? extends Control> controls) {
    this.solution = solution;
    this.controls = List.copyOf(controls);
    Equations equations = solution.flow().equations;
    blocks = equations.blocks;
    slopes = new Slopes(solution);
    jacobian =
        equations.jacobian(
            solution.point(),
            equations.legs.slopes(solution.legPowers, solution.state),
            solution.state);
    injections = new SparseVector[controls.size()];
    Ints touched = new Ints();
    for (int c = 0; c < injections.length; c++) {
      injections[c] = slopes.injection(controls.get(c));
      for (int i = 0; i < injections[c].size(); i++) {
        touched.add(blocks.of(injections[c].unknown(i)));
      }
      if (controls.get(c) instanceof Control.TapPosition) {
        taps.add(c);
      }
    }
    controlPaths = blocks.withAncestors(touched);
  }

  public Solution solution() {
    return solution;
  }

  public List<Control> controls() {
    return controls;
  }

  /**
   * The derivatives of a weighted sum by every control, every node's injection and every load's
   * shedding.
   */
  public Gradient gradient(Weights weights) {
    double[] adjoint = blocks.newVector();
    double[] direct = new double[injections.length];
    for (int i = 0; i < weights.quantities.size(); i++) {
      addSlope(weights.quantities.get(i), weights.factors.get(i), adjoint, direct);
    }
    int[] nodeUnknown = solution.flow().equations.circuit.nodeUnknown;
    for (int node = 0; node < weights.perNode.length; node++) {
      Complex slope = slopes.ofVoltage(node);
      adjoint[nodeUnknown[node]] += weights.perNode[node] * slope.re();
      adjoint[nodeUnknown[node] + 1] += weights.perNode[node] * slope.im();
    }
    double[] scratch = new double[blocks.widest];
    for (int k = 0; k < blocks.count; k++) {
      jacobian.backwardTransposed(k, adjoint);
    }
    for (int k = blocks.count - 1; k >= 0; k--) {
      jacobian.forwardTransposed(k, adjoint, scratch);
    }
    return new Gradient(this, adjoint, byControl(adjoint, direct));
  }

  /** The derivatives of one quantity by the controls. It sweeps only the paths that matter. */
  public double[] row(Quantity quantity) {
    if (quantity == Quantity.Total.LOSS_KW) {
      return gradient(new Weights().add(quantity, 1)).byControl();
    }
    double[] adjoint = blocks.newVector();
    double[] direct = new double[injections.length];
    SparseVector slope = slopes.of(quantity);
    slope.addTo(adjoint, 1);
    addDirect(quantity, 1, direct);
    Ints touched = new Ints();
    for (int i = 0; i < slope.size(); i++) {
      touched.add(blocks.of(slope.unknown(i)));
    }
    for (int k : blocks.withAncestors(touched)) {
      jacobian.backwardTransposed(k, adjoint);
    }
    double[] scratch = new double[blocks.widest];
    for (int i = controlPaths.length - 1; i >= 0; i--) {
      jacobian.forwardTransposed(controlPaths[i], adjoint, scratch);
    }
    return byControl(adjoint, direct);
  }

  /** What a step of the controls does to every quantity. */
  public Change change(double[] step) {
    if (step.length != injections.length) {
      throw new IllegalArgumentException(
          "expected a step for each of " + injections.length + " controls");
    }
    double[] dx = blocks.newVector();
    for (int c = 0; c < step.length; c++) {
      injections[c].addTo(dx, step[c]);
    }
    jacobian.solve(dx);
    return new Change(this, dx, step.clone());
  }

  /** Every node's per-unit voltage magnitude by every control, as {@code [node][control]}. */
  public double[][] voltageSensitivities() {
    double[][] matrix = new double[solution.flow().nodes().count()][injections.length];
    for (int c = 0; c < injections.length; c++) {
      double[] step = new double[injections.length];
      step[c] = 1;
      double[] column = change(step).voltagesPu();
      for (int node = 0; node < column.length; node++) {
        matrix[node][c] = column[node];
      }
    }
    return matrix;
  }

  /**
   * The Gauss-Newton Hessian, over the controls, of {@code Σ nodeWeight (|V| − target)² +
   * lossWeight · loss kW + Σ busWeight |unbalance|²}. It is symmetric, and positive semidefinite
   * when no weight is negative.
   *
   * @param nodeWeights one for each node, or empty
   * @param busWeights one for each bus, or empty
   */
  public double[][] curvature(double[] nodeWeights, double lossWeight, double[] busWeights) {
    return new Curvature(
            this,
            controlPaths,
            new FoldedForm(this, nodeWeights, lossWeight, busWeights),
            lossWeight)
        .hessian();
  }

  double[] lossSlope() {
    double[] slope = lossSlope;
    if (slope == null) {
      slope = slopes.ofLoss();
      lossSlope = slope;
    }
    return slope;
  }

  /** Adds what the taps do to a quantity while the voltages are held. */
  void addDirect(Quantity quantity, double weight, double[] byControl) {
    for (int i = 0; i < taps.size(); i++) {
      byControl[taps.get(i)] +=
          weight
              * slopes.direct(
                  quantity, ((Control.TapPosition) controls.get(taps.get(i))).transformer());
    }
  }

  private void addSlope(Quantity quantity, double weight, double[] byState, double[] byControl) {
    if (quantity == Quantity.Total.LOSS_KW) {
      double[] slope = lossSlope();
      for (int i = 0; i < slope.length; i++) {
        byState[i] += weight * slope[i];
      }
    } else {
      slopes.of(quantity).addTo(byState, weight);
    }
    addDirect(quantity, weight, byControl);
  }

  private double[] byControl(double[] adjoint, double[] direct) {
    adjoint[blocks.ground] = 0;
    adjoint[blocks.ground + 1] = 0;
    for (int c = 0; c < direct.length; c++) {
      direct[c] += injections[c].dot(adjoint);
    }
    return direct;
  }
}
