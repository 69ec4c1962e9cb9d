package org.tercet.internal.powerflow.control;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.network.Bus;
import org.tercet.internal.network.Capacitor;
import org.tercet.internal.network.CapacitorControl;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.PhaseConnection;
import org.tercet.internal.network.Terminal;
import org.tercet.internal.powerflow.OperatingPoint;
import org.tercet.internal.powerflow.solve.FlowSolution;

/** A capacitor controller. It switches one step for each power flow. */
final class CapacitorController implements Controller {
  private final CapacitorControl control;
  private final Capacitor bank;
  private final int index;
  private final Meter meter;
  private boolean hasOpened;

  CapacitorController(CapacitorControl control, Capacitor bank, int index, Meter meter) {
    this.control = control;
    this.bank = bank;
    this.index = index;
    this.meter = meter;
  }

  @Override
  public String device() {
    return bank.id();
  }

  @Override
  public List<Object> state(OperatingPoint point) {
    return List.of(point.capacitor(index), hasOpened);
  }

  @Override
  public @Nullable ControlAction sample(FlowSolution solution) {
    double position = solution.point().capacitor(index);
    int forced = override(solution, position > 0);
    if (position > 0 && (forced < 0 || wantsOpen(solution))) {
      return new ControlAction(control.offDelaySeconds(), this::openStep);
    }
    if (position < bank.steps().size() && (forced > 0 || wantsClosed(solution, position > 0))) {
      double next = Math.floor(position) + 1;
      return new ControlAction(
          control.onDelaySeconds() + (hasOpened ? control.deadSeconds() : 0),
          point -> point.withCapacitor(index, next));
    }
    return null;
  }

  private OperatingPoint openStep(OperatingPoint point) {
    double next = Math.ceil(point.capacitor(index)) - 1;
    hasOpened |= next == 0;
    return point.withCapacitor(index, next);
  }

  /** 1 when the voltage forces an open bank closed, -1 when it forces a closed one open. */
  private int override(FlowSolution solution, boolean closed) {
    CapacitorControl.VoltageOverride override = control.override();
    if (override == null || control.measure() == CapacitorControl.Measure.VOLTAGE) {
      return 0;
    }
    Optional<Bus> bus =
        override.bus() == null ? Optional.empty() : solution.flow().network().bus(override.bus());
    double volts =
        bus.isPresent()
            ? volts(
                solution,
                new Terminal(bus.get().name(), bus.get().nodes(), Set.of()),
                Math.min(meter.phases(), bus.get().nodes().size()))
            : volts(solution);
    return closed ? volts > override.maxVolts() ? -1 : 0 : volts < override.minVolts() ? 1 : 0;
  }

  private boolean wantsOpen(FlowSolution solution) {
    return switch (control.measure()) {
      case VOLTAGE -> volts(solution) > control.off();
      case CURRENT -> amps(solution) < control.off();
      case KVAR -> meter.kva(solution).im() < control.off();
      case POWER_FACTOR -> lead(meter.kva(solution)) > lead(control.off());
      case TIME -> !isOnTime(solution);
    };
  }

  private boolean wantsClosed(FlowSolution solution, boolean partlyClosed) {
    return switch (control.measure()) {
      case VOLTAGE -> volts(solution) < control.on();
      case CURRENT -> amps(solution) > control.on();
      case KVAR -> meter.kva(solution).im() > control.on();
      case POWER_FACTOR ->
          lead(meter.kva(solution)) < lead(control.on())
              && meter.kva(solution).im()
                  > bank.totalKvar()
                      * (partlyClosed ? 0.5 / bank.steps().size() : control.minKvarShare());
      case TIME -> isOnTime(solution);
    };
  }

  private boolean isOnTime(FlowSolution solution) {
    double hour = solution.point().hour() % 24;
    return control.on() < control.off()
        ? hour >= control.on() && hour < control.off()
        : hour >= control.on() || hour < control.off();
  }

  private double amps(FlowSolution solution) {
    return Controller.reading(
            control.ctPhase(), meter.phases(), phase -> meter.amps(solution, phase).abs())
        / control.ctRatio();
  }

  private double volts(FlowSolution solution) {
    return volts(solution, meter.terminal(), meter.phases());
  }

  private double volts(FlowSolution solution, Terminal terminal, int phases) {
    boolean betweenPhases =
        bank.connection() == PhaseConnection.DELTA && control.ptPhase() > 0 && phases > 1;
    IntToDoubleFunction byPhase =
        phase ->
            solution
                .volts(terminal, phase)
                .minus(
                    betweenPhases ? solution.volts(terminal, (phase + 1) % phases) : Complex.ZERO)
                .abs();
    return Controller.reading(control.ptPhase(), phases, byPhase) / control.ptRatio();
  }

  /** A power factor on one scale: 0 to 1 when lagging, and on to 2 when leading. */
  private static double lead(double signedPowerFactor) {
    return signedPowerFactor < 0 ? 2 + signedPowerFactor : signedPowerFactor;
  }

  private static double lead(Complex kva) {
    double powerFactor = kva.isZero() ? 1 : Math.abs(kva.re()) / kva.abs();
    return kva.im() < 0 ? 2 - powerFactor : powerFactor;
  }
}
