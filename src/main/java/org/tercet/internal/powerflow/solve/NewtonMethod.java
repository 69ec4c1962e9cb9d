package org.tercet.internal.powerflow.solve;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.powerflow.admittance.Inverters;
import org.tercet.internal.powerflow.factor.Factors;

/**
 * Newton's method, damped by Deuflhard's test: a share of a step is taken only if the next step
 * with the same Jacobian would be shorter. That trial step is kept when it is much shorter, which
 * saves a factorisation.
 */
final class NewtonMethod {
  static final int MAX_JACOBIANS = 60;
  private static final double MAX_STEP_PU = 0.5;
  private static final double MIN_SHARE = 1.0 / 64;
  private static final double FAST_RATIO = 0.1;

  /** Reactive limits are checked only once the steps are this small. */
  private static final double SETTLED_PU = 1e-4;

  /** The Jacobian at a state, with what the right-hand side needs to match it. */
  private record Tangent(double[] at, Factors factors, List<Inverters.CurveTangent> curves) {}

  private final FlowSteps steps;
  private final double tolerancePu;
  private @Nullable Tangent latest;

  NewtonMethod(FlowSteps steps, double tolerancePu) {
    this.steps = steps;
    this.tolerancePu = tolerancePu;
  }

  boolean solveFrom(double[] start, int maxJacobians) {
    System.arraycopy(start, 0, steps.x, 0, start.length);
    double last = Double.POSITIVE_INFINITY;
    for (int i = 0; i < maxJacobians; i++) {
      Tangent tangent = linearise();
      double change = step(tangent);
      if (Double.isNaN(change)) {
        return false;
      }
      boolean noise = change < FlowSteps.NOISE_PU && change > last / 2;
      last = change;
      change = change > tolerancePu && !noise ? advance(tangent, change) : change;
      if (change < Math.max(SETTLED_PU, tolerancePu) && switchLimits()) {
        last = Double.POSITIVE_INFINITY;
      } else if (change <= tolerancePu || noise) {
        steps.followState();
        return true;
      }
    }
    return false;
  }

  /** Drops the last Jacobian, since another method moves the state. */
  void forget() {
    latest = null;
  }

  /** The Jacobian at or very near the state. */
  Factors jacobian() {
    Tangent known = latest;
    if (known != null) {
      return known.factors;
    }
    return steps.equations.jacobian(steps.point, steps.legs.slopes(steps.powers, steps.x), steps.x);
  }

  /** Damps the step just taken, or follows it up. Returns the size of the last undamped step. */
  private double advance(Tangent tangent, double change) {
    double[] full = steps.x.clone();
    double length = steps.lengthPu;
    double share = Math.min(1, MAX_STEP_PU / change);
    double next = stepFrom(tangent, full, share);
    while (!(steps.lengthPu < length) && share > MIN_SHARE && change >= FlowSteps.NOISE_PU) {
      share /= 2;
      next = stepFrom(tangent, full, share);
    }
    double before = change;
    while (share == 1 && next < FAST_RATIO * before) {
      if (next <= tolerancePu) {
        return next;
      }
      before = next;
      next = step(tangent);
    }
    // The last trial was slow, so the next Jacobian is taken from where it began.
    System.arraycopy(steps.previous, 0, steps.x, 0, full.length);
    return before;
  }

  private double stepFrom(Tangent tangent, double[] full, double share) {
    for (int i = 0; i < full.length; i++) {
      steps.x[i] = full[i] - (1 - share) * (full[i] - tangent.at[i]);
    }
    return step(tangent);
  }

  private Tangent linearise() {
    steps.followState();
    steps.slopes = steps.legs.slopes(steps.powers, steps.x);
    List<Inverters.CurveTangent> curves = steps.equations.inverters.tangents(steps.point, steps.x);
    Tangent tangent =
        new Tangent(
            steps.x.clone(),
            steps.equations.jacobian(steps.point, steps.slopes, steps.x, curves),
            curves);
    latest = tangent;
    return tangent;
  }

  private double step(Tangent tangent) {
    steps.startStep(null);
    for (Inverters.CurveTangent curve : tangent.curves) {
      curve.currents().addTo(steps.x, curve.measured().dot(steps.previous));
    }
    for (VoltageHolder holder : steps.equations.holders) {
      holder.addSide(tangent.at, steps.previous, steps.x);
    }
    return steps.finishStep(tangent.factors);
  }

  private boolean switchLimits() {
    boolean any = false;
    for (VoltageHolder holder : steps.equations.holders) {
      any |= holder.switchLimit(steps.x);
    }
    return any;
  }
}
