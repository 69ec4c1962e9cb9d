package org.tercet.internal.powerflow.control;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.PhaseChoice;
import org.tercet.internal.network.PhaseConnection;
import org.tercet.internal.network.RegulatorControl;
import org.tercet.internal.network.Terminal;
import org.tercet.internal.network.Transformer;
import org.tercet.internal.powerflow.OperatingPoint;

/** A regulator controller. It moves most of the way to its target for each power flow. */
final class RegulatorController implements Controller {
  private static final double SHARE_AT_ONCE = 0.7;
  private static final double MAX_INVERSE_TIME_SPEEDUP = 10;

  // The places of the readings.
  private static final int MEASURED_VOLTS = 0;
  private static final int LOCAL_VOLTS = 1;
  private static final int FORWARD_KW = 2;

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
  public double[] read(Instruments instruments) {
    RegulatorControl.Reverse reverse = reverse();
    RegulatorControl.Remote remote = control.remote();
    int phase = measuredPhase(instruments);
    RegulatorControl.BandSetting setting =
        reversed && reverse != null ? reverse.setting() : control.forward();
    return new double[] {
      remote != null
          ? remoteVolts(instruments, remote)
          : compensatedVolts(instruments, phase, setting),
      windingVolts(instruments, phase).abs(),
      reverse == null ? 0 : forwardKw(instruments)
    };
  }

  @Override
  public double[] units() {
    return new double[] {
      control.forward().volts(), control.forward().volts(), transformer.windings().get(0).kva()
    };
  }

  @Override
  public Function<double[], @Nullable ControlAction> rule(OperatingPoint point) {
    boolean backwards = reversed;
    double tap = point.tap(index);
    return readings -> decide(readings, tap, backwards);
  }

  private RegulatorControl.@Nullable Reverse reverse() {
    return control.remote() == null ? control.reverse() : null;
  }

  private @Nullable ControlAction decide(double[] readings, double tap, boolean backwards) {
    if (control.maxStepsAtOnce() == 0
        || transformer.tap().stepSize() == 0
        || readings[LOCAL_VOLTS] == 0) {
      return null;
    }
    RegulatorControl.Reverse reverse = reverse();
    ControlAction move =
        backwards && reverse != null
            ? whileReversed(readings, tap, reverse)
            : regulate(readings, tap, control.forward(), false);
    if (reverse == null || (backwards ? 1 : -1) * readings[FORWARD_KW] <= reverse.thresholdKw()) {
      return move;
    }
    return move != null && move.delaySeconds() < reverse.delaySeconds()
        ? move
        : new ControlAction(reverse.delaySeconds(), Double.POSITIVE_INFINITY, this::turnRound);
  }

  private OperatingPoint turnRound(OperatingPoint point) {
    reversed = !reversed;
    return point;
  }

  private @Nullable ControlAction whileReversed(
      double[] readings, double tap, RegulatorControl.Reverse reverse) {
    if (reverse.mode() == RegulatorControl.ReverseMode.NEUTRAL) {
      return move(tap, (1 - transformer.tap().ratioAt(tap)) / transformer.tap().stepSize(), 0);
    }
    return regulate(
        readings,
        tap,
        reverse.setting(),
        reverse.mode() == RegulatorControl.ReverseMode.REGULATE_BACKWARD);
  }

  private @Nullable ControlAction regulate(
      double[] readings, double tap, RegulatorControl.BandSetting setting, boolean backward) {
    double local = readings[LOCAL_VOLTS];
    double measured = readings[MEASURED_VOLTS] / (backward ? transformer.tap().ratioAt(tap) : 1);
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
        tap,
        backward || transformer.tapWinding() != control.winding() ? -steps : steps,
        control.delaySeconds() / speedup);
  }

  private @Nullable ControlAction move(double now, double wantedSteps, double delaySeconds) {
    double whole = Math.rint(wantedSteps);
    double steps =
        Math.min(
            control.maxStepsAtOnce(), Math.max(1, Math.floor(SHARE_AT_ONCE * Math.abs(whole))));

    double end = transformer.tap().maxPosition();
    double next = Math.max(-end, Math.min(end, now + Math.signum(whole) * steps)) + 0.0;
    return (next - now) * whole > 0
        ? new ControlAction(delaySeconds, next, point -> point.withTap(index, next))
        : null;
  }

  private double compensatedVolts(
      Instruments instruments, int phase, RegulatorControl.BandSetting setting) {
    Complex volts = windingVolts(instruments, phase);
    Complex inflow =
        instruments
            .amps(branch, control.winding(), phase)
            .times(control.ctAmps() > 0 ? 1 / control.ctAmps() : 0);
    return setting.dropMagnitudeVolts() != 0
        ? Math.abs(volts.abs() - inflow.abs() * setting.dropMagnitudeVolts())
        : volts.plus(setting.dropVolts().times(inflow)).abs();
  }

  private double remoteVolts(Instruments instruments, RegulatorControl.Remote remote) {
    Terminal terminal = remote.terminal();
    boolean delta =
        transformer.windings().get(control.winding()).connection() == PhaseConnection.DELTA;
    Complex back =
        delta && terminal.conductors() > 1 ? instruments.volts(terminal, 1) : Complex.ZERO;
    return instruments.volts(terminal, 0).minus(back).abs() / remote.ptRatio();
  }

  private int measuredPhase(Instruments instruments) {
    if (control.phase() > 0) {
      return control.phase() > transformer.phases() ? 0 : control.phase() - 1;
    }
    int sign = control.phase() == PhaseChoice.LOWEST ? -1 : 1;
    int chosen = 0;
    for (int phase = 1; phase < transformer.phases(); phase++) {
      chosen =
          sign * (windingVolts(instruments, phase).abs() - windingVolts(instruments, chosen).abs())
                  > 0
              ? phase
              : chosen;
    }
    return chosen;
  }

  /** On the secondary of the potential transformer. */
  private Complex windingVolts(Instruments instruments, int phase) {
    Terminal terminal = transformer.windings().get(control.winding()).terminal();
    Complex back =
        instruments.volts(terminal, transformer.returnConductor(control.winding(), phase));
    return instruments.volts(terminal, phase).minus(back).times(1 / control.ptRatio());
  }

  private double forwardKw(Instruments instruments) {
    double kw = 0;
    for (int conductor = 0; conductor <= transformer.phases(); conductor++) {
      kw -=
          instruments
                  .volts(transformer.windings().get(control.winding()).terminal(), conductor)
                  .times(instruments.amps(branch, control.winding(), conductor).conjugate())
                  .re()
              / 1000;
    }
    return kw;
  }
}
