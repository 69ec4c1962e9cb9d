package org.tercet.internal.powerflow.sensitivity;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.arrays.Ints;
import org.tercet.internal.network.Complex;
import org.tercet.internal.powerflow.FlowParameter;
import org.tercet.internal.powerflow.Quantity;
import org.tercet.internal.powerflow.QuantityWeights;
import org.tercet.internal.powerflow.factor.Blocks;
import org.tercet.internal.powerflow.factor.Factors;
import org.tercet.internal.powerflow.factor.SparseVector;
import org.tercet.internal.powerflow.solve.Equations;
import org.tercet.internal.powerflow.solve.FlowSolution;

/**
 * The power flow to first order around one solution, for a list of parameters. Threads may share
 * it.
 *
 * <p>A step du of the parameters moves the state by {@code J dx = B du}, where J is the Jacobian,
 * voltage-dependent loads and voltage-holding generators included. A quantity with slope c then has
 * the gradient {@code Bᵀ J⁻ᵀ c}. So one solve gives all the effects of a step, and one transposed
 * solve gives all the causes of a quantity.
 */
public final class Linearisation {
  final FlowSolution solution;
  final Blocks blocks;
  final PartialDerivatives derivatives;
  final Factors jacobian;
  final SparseVector[] injections;
  private final List<FlowParameter> parameters;
  private final Ints taps = new Ints();

  /** The blocks on the way from any parameter to the source, ascending. */
  final int[] parameterPaths;

  private volatile double @Nullable [] lossSlope;

  public Linearisation(FlowSolution solution, List<? extends FlowParameter> parameters) {
    this.solution = solution;
    this.parameters = List.copyOf(parameters);
    Equations equations = solution.flow().equations;
    blocks = equations.blocks;
    derivatives = new PartialDerivatives(solution);
    jacobian =
        equations.jacobian(
            solution.point(),
            equations.legs.at(solution.point()).slopes(solution.legPowers, solution.state),
            solution.state);
    injections = new SparseVector[parameters.size()];
    Ints touched = new Ints();
    for (int c = 0; c < injections.length; c++) {
      injections[c] = derivatives.injection(parameters.get(c));
      for (int i = 0; i < injections[c].size(); i++) {
        touched.add(blocks.of(injections[c].unknown(i)));
      }
      if (parameters.get(c) instanceof FlowParameter.TapPosition) {
        taps.add(c);
      }
    }
    parameterPaths = blocks.withAncestors(touched);
  }

  public FlowSolution solution() {
    return solution;
  }

  public List<FlowParameter> parameters() {
    return parameters;
  }

  /**
   * The derivatives of a weighted sum by every parameter, every node's injection and every load's
   * shedding.
   */
  public Gradient gradient(QuantityWeights weights) {
    double[] adjoint = blocks.newVector();
    double[] direct = new double[injections.length];
    for (int i = 0; i < weights.quantities.size(); i++) {
      addSlope(weights.quantities.get(i), weights.factors.get(i), adjoint, direct);
    }
    int[] nodeUnknown = solution.flow().equations.circuit.nodeUnknown;
    for (int node = 0; node < weights.perNode.length; node++) {
      Complex slope = derivatives.ofVoltage(node);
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
    return new Gradient(this, adjoint, byParameter(adjoint, direct));
  }

  /** The derivatives of one quantity by the parameters. It sweeps only the paths that matter. */
  public double[] row(Quantity quantity) {
    if (quantity == Quantity.Total.LOSS_KW) {
      return gradient(new QuantityWeights().add(quantity, 1)).byParameter();
    }
    double[] adjoint = blocks.newVector();
    double[] direct = new double[injections.length];
    SparseVector slope = derivatives.of(quantity);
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
    for (int i = parameterPaths.length - 1; i >= 0; i--) {
      jacobian.forwardTransposed(parameterPaths[i], adjoint, scratch);
    }
    return byParameter(adjoint, direct);
  }

  /** What a step of the parameters does to every quantity. */
  public LinearChange change(double[] step) {
    if (step.length != injections.length) {
      throw new IllegalArgumentException(
          "expected a step for each of " + injections.length + " parameters");
    }
    double[] dx = blocks.newVector();
    for (int c = 0; c < step.length; c++) {
      injections[c].addTo(dx, step[c]);
    }
    jacobian.solve(dx);
    return new LinearChange(this, dx, step.clone());
  }

  /** Every node's per-unit voltage magnitude by every parameter, as {@code [node][parameter]}. */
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
   * The Gauss-Newton Hessian, over the parameters, of {@code Σ nodeWeight (|V| − target)² + Σ price
   * · loss kW + Σ busWeight |unbalance|²}. It is symmetric, and positive semidefinite when no
   * weight is negative.
   *
   * @param nodeWeights one for each node, or empty
   * @param busWeights one for each bus, or empty
   */
  public double[][] curvature(double[] nodeWeights, LossPrices lossPrices, double[] busWeights) {
    return new HessianSweep(
            this,
            parameterPaths,
            new FoldedForm(this, nodeWeights, lossPrices, busWeights, block -> false),
            lossPrices)
        .hessian();
  }

  double[] lossSlope() {
    double[] slope = lossSlope;
    if (slope == null) {
      slope = derivatives.ofLoss();
      lossSlope = slope;
    }
    return slope;
  }

  /** Adds what the taps do to a quantity while the voltages are held. */
  void addDirect(Quantity quantity, double weight, double[] byParameter) {
    for (int i = 0; i < taps.size(); i++) {
      byParameter[taps.get(i)] += weight * direct(quantity, i);
    }
  }

  /** What the taps do to a quantity while the voltages are held, by parameter; often nothing. */
  public Map<Integer, Double> directSlopes(Quantity quantity) {
    Map<Integer, Double> slopes = new TreeMap<>();
    for (int i = 0; i < taps.size(); i++) {
      double slope = direct(quantity, i);
      if (slope != 0) {
        slopes.put(taps.get(i), slope);
      }
    }
    return slopes;
  }

  /** The same for a step of the parameters. */
  double directChange(Quantity quantity, double[] step) {
    double change = 0;
    for (int i = 0; i < taps.size(); i++) {
      change += step[taps.get(i)] * direct(quantity, i);
    }
    return change;
  }

  private double direct(Quantity quantity, int tap) {
    return derivatives.direct(
        quantity, ((FlowParameter.TapPosition) parameters.get(taps.get(tap))).transformer());
  }

  private void addSlope(Quantity quantity, double weight, double[] byState, double[] byParameter) {
    if (quantity == Quantity.Total.LOSS_KW) {
      double[] slope = lossSlope();
      for (int i = 0; i < slope.length; i++) {
        byState[i] += weight * slope[i];
      }
    } else {
      derivatives.of(quantity).addTo(byState, weight);
    }
    addDirect(quantity, weight, byParameter);
  }

  private double[] byParameter(double[] adjoint, double[] direct) {
    adjoint[blocks.ground] = 0;
    adjoint[blocks.ground + 1] = 0;
    for (int c = 0; c < direct.length; c++) {
      direct[c] += injections[c].dot(adjoint);
    }
    return direct;
  }
}
