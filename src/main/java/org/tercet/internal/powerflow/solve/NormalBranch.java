package org.tercet.internal.powerflow.solve;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.network.Complex;
import org.tercet.internal.powerflow.OperatingPoint;
import org.tercet.internal.powerflow.admittance.Legs;
import org.tercet.internal.powerflow.admittance.Nodes;
import org.tercet.internal.powerflow.factor.Factors;

/**
 * Tells the solution at which a network runs from the collapsed ones that constant powers also
 * allow. The normal one is reached from no load by raising every power together.
 */
final class NormalBranch {
  private static final int JACOBIANS_A_STAGE = 8;
  private static final double FIRST_RISE = 0.25;
  private static final double MIN_RISE = 1.0 / 256;

  /** Above this, a voltage that falls as the source's rises may be the work of an inverter. */
  private static final double CONTROLLED_PU = 0.9;

  private NormalBranch() {}

  /**
   * The unknown of a voltage that would fall if all sources and voltage targets rose, which marks
   * the low branch; -1 if there is none.
   */
  static int fallingUnknown(FlowSteps steps, Factors jacobian) {
    double[] rise = steps.equations.blocks.newVector();
    steps.sources.addTo(rise, 1);
    steps.equations.holders.forEach(holder -> holder.addRise(steps.x, rise));
    jacobian.solve(rise);
    Legs legs = steps.legs;
    int worst = -1;
    double lowestPu = steps.flow.hasCurves() ? CONTROLLED_PU : Double.POSITIVE_INFINITY;
    for (int leg = 0; leg < legs.count; leg++) {
      Complex volts = legs.volts(leg, steps.x);
      double pu = volts.abs() / steps.flow.legBaseVolts[2 * leg];
      boolean loaded = steps.powers[2 * leg] != 0 || steps.powers[2 * leg + 1] != 0;
      if (loaded
          && legs.isLive(leg)
          && pu < lowestPu
          && legs.volts(leg, rise).times(volts.conjugate()).re() < 0) {
        lowestPu = pu;
        worst = Math.min(legs.from[leg], legs.to[leg]);
      }
    }
    return worst;
  }

  /** Follows the solution from no load to the point's; null if it ends on the way. */
  static double @Nullable [] follow(
      PowerFlowSolver flow, OperatingPoint point, double tolerancePu) {
    FlowSteps unloaded = new FlowSteps(flow, point.withAllPowersAt(0));
    double[] state = statedStart(flow, true);
    if (state == null) {
      unloaded.startFrom(null, unloaded.anchor());
      state = unloaded.x;
    }
    if (!new NewtonMethod(unloaded, tolerancePu).solveFrom(state, NewtonMethod.MAX_JACOBIANS)) {
      return null;
    }
    state = unloaded.x;
    double share = 0;
    double rise = FIRST_RISE;
    while (share < 1 && rise >= MIN_RISE) {
      double next = Math.min(1, share + rise);
      FlowSteps stage = new FlowSteps(flow, point.withAllPowersAt(next));
      NewtonMethod newton = new NewtonMethod(stage, tolerancePu);
      if (newton.solveFrom(state, JACOBIANS_A_STAGE)
          && fallingUnknown(stage, newton.jacobian()) < 0) {
        state = stage.x;
        share = next;
      } else {
        rise = (next - share) / 2;
      }
    }
    return share < 1 ? null : state;
  }

  /**
   * The voltages that a case file states, or 1 pu in phase with its source; null if it has none.
   */
  static double @Nullable [] statedStart(PowerFlowSolver flow, boolean flat) {
    Map<String, Complex> stated = flow.network().caseData().startPu();
    if (stated.isEmpty()) {
      return null;
    }
    double[] x = flow.equations.blocks.newVector();
    Complex level = Complex.polar(1, flow.network().source().angleDeg());
    Nodes nodes = flow.nodes();
    for (int node = 0; node < nodes.count(); node++) {
      int unknown = flow.equations.circuit.nodeUnknown[node];
      if (nodes.isEnergised(node) && unknown != flow.equations.blocks.ground) {
        Complex pu = flat ? level : stated.getOrDefault(nodes.busName(node), level);
        Complex volts =
            pu.times(Complex.polar(nodes.baseVolts(node), -120.0 * (nodes.number(node) - 1)));
        x[unknown] = volts.re();
        x[unknown + 1] = volts.im();
      }
    }
    return x;
  }
}
