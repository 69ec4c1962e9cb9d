package org.tercet.internal.powerflow.solve;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.powerflow.OperatingPoint;
import org.tercet.internal.powerflow.admittance.Legs;
import org.tercet.internal.powerflow.factor.Factors;
import org.tercet.internal.powerflow.factor.SparseVector;

/**
 * The state of one power flow, and the step that every method takes.
 *
 * <p>A step solves {@code (A + M) x = sources − (I(x₀) − M x₀)}, where A is the circuit, I the
 * legs' currents and M a slope for each leg. No step forms A x, whose rounding error would be far
 * larger than that of a solve.
 */
final class FlowSteps {
  /** Steps below this that no longer shrink are rounding error in a floating part. */
  static final double NOISE_PU = 1e-7;

  final PowerFlowSolver flow;
  final Equations equations;
  final Legs legs;
  final OperatingPoint point;
  final SparseVector sources;
  final double[] powers;
  double[] corrections;
  double[] spare;
  double[] slopes;
  double[] x;
  double[] previous;
  int count;
  int worstUnknown;

  /** The root of the sum of the last step's squared changes, in per unit. */
  double lengthPu;

  private final double[] offers;

  FlowSteps(PowerFlowSolver flow, OperatingPoint point) {
    this.flow = flow;
    this.point = point;
    equations = flow.equations;
    legs = equations.legs.at(point);
    sources = equations.circuit.sourceVoltages(point);
    powers = legs.powers(point);
    offers = equations.inverters.offers(point);
    corrections = new double[2 * legs.count];
    spare = new double[2 * legs.count];
    slopes = equations.sweepSlopes;
    x = equations.blocks.newVector();
    previous = equations.blocks.newVector();
  }

  FlowSolution solution() {
    return new FlowSolution(flow, point, x, powers, legs.absorbed(slopes, corrections, x), count);
  }

  /** Takes the loads' whole admittances as the slopes. */
  Factors anchor() {
    slopes = legs.admittances(powers, true);
    return equations.factors(point, slopes);
  }

  /** Without a start, the voltages are those with no corrections. */
  void startFrom(double @Nullable [] start, Factors factors) {
    if (start != null) {
      System.arraycopy(start, 0, x, 0, x.length);
      return;
    }
    Arrays.fill(x, 0);
    sources.addTo(x, 1);
    factors.solve(x);
  }

  /** Sets the powers that depend on the state: those of inverters and of voltage holders. */
  void followState() {
    equations.inverters.setPowers(offers, point.rampPu(), x, powers);
    for (VoltageHolder holder : equations.holders) {
      holder.setVars(x, powers);
    }
  }

  /** Keeps the state as the previous one, and puts the next right-hand side in its place. */
  void startStep(@Nullable AndersonAcceleration accelerator) {
    followState();
    double[] used = corrections;
    corrections = spare;
    spare = used;
    legs.corrections(powers, slopes, x, corrections);
    if (accelerator != null) {
      accelerator.improve(used, corrections);
    }
    double[] side = previous;
    previous = x;
    x = side;
    Arrays.fill(x, 0);
    sources.addTo(x, 1);
    legs.draw(corrections, x);
  }

  /** Solves, and returns the largest change of a voltage in per unit; NaN if any is not finite. */
  double finishStep(Factors factors) {
    factors.solve(x);
    count++;
    double[] weights = flow.perSquaredVolt;
    double largest = 0;
    double sum = 0;
    int worst = worstUnknown;
    for (int i = 0; i < weights.length; i++) {
      double re = x[2 * i] - previous[2 * i];
      double im = x[2 * i + 1] - previous[2 * i + 1];
      double squared = (re * re + im * im) * weights[i];
      sum += squared;
      if (squared > largest) {
        largest = squared;
        worst = 2 * i;
      }
    }
    worstUnknown = worst;
    lengthPu = Math.sqrt(sum);
    return Double.isFinite(sum) ? Math.sqrt(largest) : Double.NaN;
  }
}
