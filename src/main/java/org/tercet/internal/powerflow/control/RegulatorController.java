package org.tercet.internal.powerflow.control;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.PhaseChoice;
import org.tercet.internal.network.PhaseConnection;
import org.tercet.internal.network.RegulatorControl;
import org.tercet.internal.network.Terminal;
import org.tercet.internal.network.Transformer;
import org.tercet.internal.powerflow.OperatingPoint;
import org.tercet.internal.powerflow.solve.FlowSolution;

/** A regulator controller. It moves most of the way to its target for each power flow. */
final class RegulatorController implements Controller {
  private static final double SHARE_AT_ONCE = 0.7;
  private static final double MAX_INVERSE_TIME_SPEEDUP = 10;

  private final RegulatorControl control;
  private final Transformer transformer;
  private final int index;
  private final int branch;
  private boolean reversed;

  RegulatorController(RegulatorControl control, Transformer transformer, int index, int branch) {
    this.control = control;
    this.transformer = transformer;
    this.index = index;
    this.branch = branch;
  }

  @Override
  public String device() {
    return transformer.id();
  }

  @Override
  public List<Object> state(OperatingPoint point) {
    return List.of(point.tap(index), reversed);
  }

  @Override
  public @Nullable ControlAction sample(FlowSolution solution) {
    if (control.maxStepsAtOnce() == 0
        || transformer.tap().stepSize() == 0
        || windingVolts(solution, 0).isZero()) {
      return null;
    }
    RegulatorControl.Reverse reverse = control.remote() == null ? control.reverse() : null;
    ControlAction move =
        reversed && reverse != null
            ? whileReversed(solution, reverse)
            : regulate(solution, control.forward(), false);
    if (reverse == null || (reversed ? 1 : -1) * forwardKw(solution) <= reverse.thresholdKw()) {
      return move;
    }
    return move != null && move.delaySeconds() < reverse.delaySeconds()
        ? move
        : new ControlAction(reverse.delaySeconds(), this::turnRound);
  }

  private OperatingPoint turnRound(OperatingPoint point) {
    reversed = !reversed;
    return point;
  }

  private @Nullable ControlAction whileReversed(
      FlowSolution solution, RegulatorControl.Reverse reverse) {
    if (reverse.mode() == RegulatorControl.ReverseMode.NEUTRAL) {
      return move(solution, (1 - ratio(solution)) / transformer.tap().stepSize(), 0);
    }
    return regulate(
        solution,
        reverse.setting(),
        reverse.mode() == RegulatorControl.ReverseMode.REGULATE_BACKWARD);
  }

  private @Nullable ControlAction regulate(
      FlowSolution solution, RegulatorControl.BandSetting setting, boolean backward) {
    RegulatorControl.Remote remote = control.remote();
    int phase = measuredPhase(solution);
    double local = windingVolts(solution, phase).abs();
    double measured =
        remote != null ? remoteVolts(solution, remote) : compensatedVolts(solution, phase, setting);
    measured /= backward ? ratio(solution) : 1;
    boolean overLimit = control.limitVolts() > 0 && local > control.limitVolts();
    double error = setting.volts() - measured;
    if (!overLimit && Math.abs(error) <= setting.bandVolts() / 2) {
      return null;
    }
    double boostVolts = overLimit ? control.limitVolts() - local : error;
    double coilVolts = 1000 * transformer.windings().get(control.winding()).coilKv();
    double steps = boostVolts * control.ptRatio() / coilVolts / transformer.tap().stepSize();
    double speedup =
        control.inverseTime()
            ? Math.min(MAX_INVERSE_TIME_SPEEDUP, 2 * Math.abs(error) / setting.bandVolts())
            : 1;
    return move(
        solution,
        backward || transformer.tapWinding() != control.winding() ? -steps : steps,
        control.delaySeconds() / speedup);
  }

  private @Nullable ControlAction move(
      FlowSolution solution, double wantedSteps, double delaySeconds) {
    double whole = Math.rint(wantedSteps);
    double steps =
        Math.min(
            control.maxStepsAtOnce(), Math.max(1, Math.floor(SHARE_AT_ONCE * Math.abs(whole))));
    double now = solution.point().tap(index);
    double end = transformer.tap().maxPosition();
    double next = Math.max(-end, Math.min(end, now + Math.signum(whole) * steps)) + 0.0;
    return (next - now) * whole > 0
        ? new ControlAction(delaySeconds, point -> point.withTap(index, next))
        : null;
  }

  private double compensatedVolts(
      FlowSolution solution, int phase, RegulatorControl.BandSetting setting) {
    Complex volts = windingVolts(solution, phase);
    Complex inflow =
        solution
            .amps(branch, control.winding(), phase)
            .times(control.ctAmps() > 0 ? 1 / control.ctAmps() : 0);
    return setting.dropMagnitudeVolts() != 0
        ? Math.abs(volts.abs() - inflow.abs() * setting.dropMagnitudeVolts())
        : volts.plus(setting.dropVolts().times(inflow)).abs();
  }

  private double remoteVolts(FlowSolution solution, RegulatorControl.Remote remote) {
    Terminal terminal = remote.terminal();
    boolean delta =
        transformer.windings().get(control.winding()).connection() == PhaseConnection.DELTA;
    Complex back = delta && terminal.conductors() > 1 ? solution.volts(terminal, 1) : Complex.ZERO;
    return solution.volts(terminal, 0).minus(back).abs() / remote.ptRatio();
  }

  private int measuredPhase(FlowSolution solution) {
    if (control.phase() > 0) {
      return control.phase() > transformer.phases() ? 0 : control.phase() - 1;
    }
    int sign = control.phase() == PhaseChoice.LOWEST ? -1 : 1;
    int chosen = 0;
    for (int phase = 1; phase < transformer.phases(); phase++) {
      chosen =
          sign * (windingVolts(solution, phase).abs() - windingVolts(solution, chosen).abs()) > 0
              ? phase
              : chosen;
    }
    return chosen;
  }

  /** On the secondary of the potential transformer. */
  private Complex windingVolts(FlowSolution solution, int phase) {
    Terminal terminal = transformer.windings().get(control.winding()).terminal();
    Complex back = solution.volts(terminal, transformer.returnConductor(control.winding(), phase));
    return solution.volts(terminal, phase).minus(back).times(1 / control.ptRatio());
  }

  private double forwardKw(FlowSolution solution) {
    double kw = 0;
    for (int conductor = 0; conductor <= transformer.phases(); conductor++) {
      kw -= solution.flowKva(branch, control.winding(), conductor).re();
    }
    return kw;
  }

  private double ratio(FlowSolution solution) {
    return transformer.tap().ratioAt(solution.point().tap(index));
  }
}
