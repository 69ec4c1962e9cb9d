package org.tercet.internal.powerflow.solve;

import org.jspecify.annotations.Nullable;
import org.tercet.internal.powerflow.OperatingPoint;
import org.tercet.internal.powerflow.Phasors;
import org.tercet.internal.powerflow.admittance.Legs;
import org.tercet.internal.powerflow.factor.Factors;

/**
 * One power flow. Its methods differ only in the slopes that their {@link FlowSteps} take for the
 * legs, and are tried in turn:
 *
 * <ol>
 *   <li>The sweep holds them at the linear share of the rated loads, so its factors are reused.
 *       When it converges slowly, an {@link AndersonAcceleration} helps it.
 *   <li>Where loads alone hold a node, as on a floating neutral, they are the whole admittances.
 *   <li>{@link NewtonMethod} takes the true slopes. It also serves voltage-holding generators.
 * </ol>
 *
 * <p>Only a quick sweep with the linear shares is sure to reach the {@link NormalBranch}, so the
 * others are checked.
 */
final class FlowIteration {
  private static final int MAX_SWEEPS = 200;
  private static final int MAX_PATIENT_SWEEPS = 3000;
  private static final double FAST_RATIO = 0.1;
  private static final double SLOW_RATIO = 0.7;

  /**
   * An accelerated sweep is checked if it ends below this voltage, or takes more steps than this.
   */
  private static final double DOUBTFUL_PU = 0.8;

  private static final int DOUBTFUL_SWEEPS = 40;

  private final PowerFlowSolver flow;
  private final Equations equations;
  private final FlowSteps steps;
  private final double tolerancePu;
  private final NewtonMethod newton;
  private boolean doubtful;

  FlowIteration(PowerFlowSolver flow, OperatingPoint point, double tolerancePu) {
    this.flow = flow;
    this.tolerancePu = tolerancePu;
    equations = flow.equations;
    steps = new FlowSteps(flow, point);
    newton = new NewtonMethod(steps, tolerancePu);
  }

  FlowSolution solve(double @Nullable [] start) {
    boolean solved = equations.holders.isEmpty() ? solveBySweeps(start) : solveWithHolders(start);
    int falling =
        solved && (doubtful || equations.heldByLoads)
            ? NormalBranch.fallingUnknown(steps, newton.jacobian())
            : -1;
    if (falling >= 0) {
      double[] normal = NormalBranch.follow(flow, steps.point, tolerancePu);
      // A node held by loads alone may have no branch to follow from no load.
      if ((normal != null || !equations.heldByLoads) && !newtonFrom(normal)) {
        throw flow.collapsed(falling);
      }
    }
    if (!solved && (equations.holders.isEmpty() || !solveFromNoLoad())) {
      throw flow.diverged(steps.worstUnknown, steps.count);
    }
    return steps.solution();
  }

  private boolean solveBySweeps(double @Nullable [] start) {
    if (!equations.heldByLoads) {
      Factors factors = equations.sweepFactors(steps.point);
      if (sweep(factors, start)) {
        return true;
      }
      if (flow.hasCurves()) {
        // Steep curves defeat any sweep, and a second kind would fare no better.
        steps.startFrom(start, factors);
        if (newtonFrom(steps.x)) {
          return true;
        }
      }
    }
    Factors anchored = steps.anchor();
    if ((equations.heldByLoads && sweepUnaccelerated(anchored, start)) || sweep(anchored, null)) {
      return true;
    }
    double[] swept = steps.x.clone();
    steps.startFrom(null, anchored);
    return newtonFrom(steps.x)
        || (Phasors.allFinite(swept) && newtonFrom(swept))
        || newtonFrom(NormalBranch.statedStart(flow, false));
  }

  private boolean solveWithHolders(double @Nullable [] start) {
    if (newtonFrom(start) || newtonFrom(NormalBranch.statedStart(flow, false))) {
      return true;
    }
    Factors anchored = steps.anchor();
    if (!equations.heldByLoads || !sweepUnaccelerated(anchored, null)) {
      steps.startFrom(null, anchored);
    }
    return newtonFrom(steps.x);
  }

  private boolean solveFromNoLoad() {
    return newtonFrom(NormalBranch.follow(flow, steps.point, tolerancePu));
  }

  private boolean newtonFrom(double @Nullable [] start) {
    doubtful = true;
    return start != null && newton.solveFrom(start, NewtonMethod.MAX_JACOBIANS);
  }

  /**
   * A node held only by constant-power loads has several solutions. The plain iteration converges
   * slowly to a stable one, as in OpenDSS; a faster method could reach any of them.
   */
  private boolean sweepUnaccelerated(Factors factors, double @Nullable [] start) {
    steps.startFrom(start, factors);
    newton.forget();
    double change = Double.POSITIVE_INFINITY;
    for (int i = 0; i < MAX_PATIENT_SWEEPS && change > tolerancePu; i++) {
      steps.startStep(null);
      change = steps.finishStep(factors);
    }
    return change < Math.max(tolerancePu, FlowSteps.NOISE_PU);
  }

  private boolean sweep(Factors factors, double @Nullable [] start) {
    steps.startFrom(start, factors);
    newton.forget();
    double last = Double.POSITIVE_INFINITY;
    int slow = 0;
    AndersonAcceleration accelerator = null;
    for (int i = 0; i < MAX_SWEEPS; i++) {
      steps.startStep(accelerator);
      double change = steps.finishStep(factors);
      slow = change < SLOW_RATIO * last ? 0 : slow + 1;
      if (change <= tolerancePu || (change < FlowSteps.NOISE_PU && change >= last && slow > 1)) {
        if (accelerator == null || !accelerator.stalled(steps.spare, steps.corrections)) {
          doubtful = accelerator != null && (i > DOUBTFUL_SWEEPS || hasLowLeg());
          return true;
        }
        accelerator = null;
        continue;
      }
      if (Double.isNaN(change) || (slow > 3 && change >= FlowSteps.NOISE_PU)) {
        return false;
      }
      if (accelerator == null && change > FAST_RATIO * last) {
        accelerator = new AndersonAcceleration(flow.legBaseVolts);
      }
      last = change;
    }
    return false;
  }

  /** Whether a live leg starts at a node that is far below its base. */
  private boolean hasLowLeg() {
    Legs legs = steps.legs;
    for (int leg = 0; leg < legs.count; leg++) {
      double least = DOUBTFUL_PU * flow.legBaseVolts[2 * leg];
      if (legs.isLive(leg) && Phasors.at(steps.x, legs.from[leg]).abs() < least) {
        return true;
      }
    }
    return false;
  }
}
