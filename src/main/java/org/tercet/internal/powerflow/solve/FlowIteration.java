package org.tercet.internal.powerflow.solve;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.powerflow.OperatingPoint;
import org.tercet.internal.powerflow.Phasors;
import org.tercet.internal.powerflow.admittance.Legs;
import org.tercet.internal.powerflow.factor.Factors;
import org.tercet.internal.powerflow.factor.SparseVector;

/**
 * One power flow.
 *
 * <p>Each step solves {@code (A + M) x = sources − (I(x₀) − M x₀)}, where A is the circuit, I the
 * legs' currents and M a slope for each leg. The methods differ only in M, and are tried in turn:
 *
 * <ol>
 *   <li>The sweep holds M at the linear share of the rated loads, so its factors are reused. When
 *       it converges slowly, an {@link AndersonAcceleration} helps it.
 *   <li>Where loads alone hold a node, as on a floating neutral, M is their whole admittance.
 *   <li>Newton's method takes the true slopes at x₀. It also serves voltage-holding generators.
 * </ol>
 *
 * <p>No step forms A x, whose rounding error would be far larger than that of a solve.
 */
final class FlowIteration {
  private static final int MAX_SWEEPS = 200;
  private static final int MAX_PATIENT_SWEEPS = 3000;
  private static final int MAX_NEWTON_STEPS = 60;
  private static final double FAST_RATIO = 0.1;
  private static final double SLOW_RATIO = 0.7;
  private static final double MAX_NEWTON_STEP_PU = 0.25;

  /** Steps below this that no longer shrink are rounding error in a floating part. */
  private static final double NOISE_PU = 1e-7;

  /** Reactive limits are checked only once the steps are this small. */
  private static final double SETTLED_PU = 1e-4;

  private final PowerFlowSolver flow;
  private final Equations equations;
  private final Legs legs;
  private final OperatingPoint point;
  private final double tolerancePu;
  private final SparseVector sources;
  private final double[] powers;
  private double[] corrections;
  private double[] spare;
  private double[] slopes;
  private double[] x;
  private double[] previous;
  private int steps;
  private int worstUnknown;

  FlowIteration(PowerFlowSolver flow, OperatingPoint point, double tolerancePu) {
    this.flow = flow;
    this.point = point;
    this.tolerancePu = tolerancePu;
    equations = flow.equations;
    legs = equations.legs.at(point);
    sources = equations.circuit.sourceVoltages(point);
    powers = legs.powers(point);
    corrections = new double[2 * legs.count];
    spare = new double[2 * legs.count];
    slopes = equations.sweepSlopes;
    x = equations.blocks.newVector();
    previous = equations.blocks.newVector();
  }

  FlowSolution solve(double @Nullable [] start) {
    if (!(equations.holders.isEmpty() ? solveBySweeps(start) : solveWithHolders(start))) {
      throw flow.diverged(worstUnknown, steps);
    }
    return new FlowSolution(flow, point, x, powers, legs.absorbed(slopes, corrections, x), steps);
  }

  private boolean solveBySweeps(double @Nullable [] start) {
    if (!equations.heldByLoads && sweep(equations.sweepFactors(point), start)) {
      return true;
    }
    Factors anchored = anchor();
    if ((equations.heldByLoads && sweepUnaccelerated(anchored, start)) || sweep(anchored, null)) {
      return true;
    }
    double[] swept = x.clone();
    startFrom(null, anchored);
    return newtonFrom(x) || (Phasors.allFinite(swept) && newtonFrom(swept));
  }

  private boolean solveWithHolders(double @Nullable [] start) {
    if (start != null && newtonFrom(start)) {
      return true;
    }
    Factors anchored = anchor();
    if (!equations.heldByLoads || !sweepUnaccelerated(anchored, null)) {
      startFrom(null, anchored);
    }
    return newtonFrom(x);
  }

  /** Takes the loads' whole admittances as the slopes. */
  private Factors anchor() {
    slopes = legs.admittances(powers, true);
    return equations.factors(point, slopes);
  }

  /** Without a start, the voltages are those with no corrections. */
  private void startFrom(double @Nullable [] start, Factors factors) {
    if (start != null) {
      System.arraycopy(start, 0, x, 0, x.length);
      return;
    }
    Arrays.fill(x, 0);
    sources.addTo(x, 1);
    factors.solve(x);
  }

  /**
   * A node held only by constant-power loads has several solutions. The plain iteration converges
   * slowly to a stable one, as in OpenDSS; a faster method could reach any of them.
   */
  private boolean sweepUnaccelerated(Factors factors, double @Nullable [] start) {
    startFrom(start, factors);
    double change = Double.POSITIVE_INFINITY;
    for (int i = 0; i < MAX_PATIENT_SWEEPS && change > tolerancePu; i++) {
      startStep(null);
      change = finishStep(factors);
    }
    return change < Math.max(tolerancePu, NOISE_PU);
  }

  private boolean sweep(Factors factors, double @Nullable [] start) {
    startFrom(start, factors);
    double last = Double.POSITIVE_INFINITY;
    int slow = 0;
    AndersonAcceleration accelerator = null;
    for (int i = 0; i < MAX_SWEEPS; i++) {
      startStep(accelerator);
      double change = finishStep(factors);
      slow = change < SLOW_RATIO * last ? 0 : slow + 1;
      if (change <= tolerancePu || (change < NOISE_PU && change >= last && slow > 1)) {
        if (accelerator == null || !accelerator.stalled(spare, corrections)) {
          return true;
        }
        accelerator = null;
        continue;
      }
      if (Double.isNaN(change) || (slow > 3 && change >= NOISE_PU)) {
        return false;
      }
      if (accelerator == null && change > FAST_RATIO * last) {
        accelerator = new AndersonAcceleration(flow.legBaseVolts);
      }
      last = change;
    }
    return false;
  }

  private boolean newtonFrom(double[] start) {
    System.arraycopy(start, 0, x, 0, x.length);
    double last = Double.POSITIVE_INFINITY;
    double damping = 1;
    for (int i = 0; i < MAX_NEWTON_STEPS; i++) {
      double change = newtonStep();
      if (Double.isNaN(change)) {
        return false;
      }
      if (change < Math.max(SETTLED_PU, tolerancePu) && switchLimits()) {
        last = Double.POSITIVE_INFINITY;
        continue;
      }
      if (change <= tolerancePu || (change < NOISE_PU && change > last / 2)) {
        setHeldVars();
        return true;
      }
      // A step that does not shrink is oscillating across the edge of a load's voltage band.
      damping = change < last ? Math.min(1, 2 * damping) : Math.max(damping / 2, 1.0 / 16);
      double share = Math.min(damping, MAX_NEWTON_STEP_PU / change);
      for (int j = 0; share < 1 && j < x.length; j++) {
        x[j] = previous[j] + share * (x[j] - previous[j]);
      }
      last = change;
    }
    return false;
  }

  private double newtonStep() {
    setHeldVars();
    slopes = legs.slopes(powers, x);
    Factors jacobian = equations.jacobian(point, slopes, x);
    startStep(null);
    for (VoltageHolder holder : equations.holders) {
      holder.addSide(previous, x);
    }
    return finishStep(jacobian);
  }

  private void setHeldVars() {
    for (VoltageHolder holder : equations.holders) {
      holder.setVars(x, powers);
    }
  }

  private boolean switchLimits() {
    boolean any = false;
    for (VoltageHolder holder : equations.holders) {
      any |= holder.switchLimit(x);
    }
    return any;
  }

  /** Keeps the state as the previous one, and puts the next right-hand side in its place. */
  private void startStep(@Nullable AndersonAcceleration accelerator) {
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
  private double finishStep(Factors factors) {
    factors.solve(x);
    steps++;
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
    return Double.isFinite(sum) ? Math.sqrt(largest) : Double.NaN;
  }
}
