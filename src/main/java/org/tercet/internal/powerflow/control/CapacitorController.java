package org.tercet.internal.powerflow.control;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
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
  // The places of the readings.
  private static final int MEASURED = 0;
  private static final int OVERRIDE_VOLTS = 1;
  private static final int KVAR = 2;

  /** A bank moves the voltage by about 3%, so this makes a pu of kvar count like one of voltage. */
  private static final double BANKS_PER_PU = 30;

  private final CapacitorControl control;
  private final Capacitor bank;
  private final int index;
  private final Meter meter;
  private boolean hasOpened;

  CapacitorController(
      CapacitorControl control, Capacitor bank, int index, Meter meter, boolean hasOpened) {
    this.control = control;
    this.bank = bank;
    this.index = index;
    this.meter = meter;
    this.hasOpened = hasOpened;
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
  public boolean isInDeadTime() {
    return hasOpened;
  }

  @Override
  public double[] read(Instruments instruments) {
    double measured =
        switch (control.measure()) {
          case VOLTAGE -> volts(instruments);
          case CURRENT -> amps(instruments);
          case KVAR -> meter.kva(instruments).im();
          case POWER_FACTOR -> lead(meter.kva(instruments));
          case TIME -> isOnTime(instruments.solution) ? 1 : -1;
        };
    return new double[] {
      measured,
      overrideVolts(instruments),
      control.measure() == CapacitorControl.Measure.POWER_FACTOR ? meter.kva(instruments).im() : 0
    };
  }

  @Override
  public double[] units() {
    double kvar = BANKS_PER_PU * bank.totalKvar();
    CapacitorControl.VoltageOverride override = control.override();
    double measured =
        switch (control.measure()) {
          case VOLTAGE, CURRENT -> Math.max(Math.abs(control.on()), Math.abs(control.off()));
          case KVAR -> kvar;
          case POWER_FACTOR, TIME -> 1;
        };
    return new double[] {measured, override == null ? 1 : override.maxVolts(), kvar};
  }

  @Override
  public Function<double[], @Nullable ControlAction> rule(OperatingPoint point) {
    double position = point.capacitor(index);
    double closingSeconds = control.onDelaySeconds() + (hasOpened ? control.deadSeconds() : 0);
    return readings -> {
      int forced = override(readings[OVERRIDE_VOLTS], position > 0);
      if (position > 0 && (forced < 0 || wantsOpen(readings[MEASURED]))) {
        return new ControlAction(
            control.offDelaySeconds(), Math.ceil(position) - 1, this::openStep);
      }
      double next = Math.floor(position) + 1;
      return position < bank.steps().size() && (forced > 0 || wantsClosed(readings, position > 0))
          ? new ControlAction(closingSeconds, next, now -> now.withCapacitor(index, next))
          : null;
    };
  }

  private OperatingPoint openStep(OperatingPoint point) {
    double next = Math.ceil(point.capacitor(index)) - 1;
    hasOpened |= next == 0;
    return point.withCapacitor(index, next);
  }

  /** 1 when the voltage forces an open bank closed, -1 when it forces a closed one open. */
  private int override(double volts, boolean closed) {
    CapacitorControl.VoltageOverride override = control.override();
    if (override == null || control.measure() == CapacitorControl.Measure.VOLTAGE) {
      return 0;
    }
    return closed ? volts > override.maxVolts() ? -1 : 0 : volts < override.minVolts() ? 1 : 0;
  }

  private double overrideVolts(Instruments instruments) {
    CapacitorControl.VoltageOverride override = control.override();
    if (override == null) {
      return 0;
    }
    Optional<Bus> bus =
        override.bus() == null
            ? Optional.empty()
            : instruments.solution.flow().network().bus(override.bus());
    return bus.isPresent()
        ? volts(
            instruments,
            new Terminal(bus.get().name(), bus.get().nodes(), Set.of()),
            Math.min(meter.phases(), bus.get().nodes().size()))
        : volts(instruments);
  }

  private boolean wantsOpen(double measured) {
    return switch (control.measure()) {
      case VOLTAGE -> measured > control.off();
      case CURRENT, KVAR -> measured < control.off();
      case POWER_FACTOR -> measured > lead(control.off());
      case TIME -> measured < 0;
    };
  }

  private boolean wantsClosed(double[] readings, boolean partlyClosed) {
    double measured = readings[MEASURED];
    return switch (control.measure()) {
      case VOLTAGE -> measured < control.on();
      case CURRENT, KVAR -> measured > control.on();
      case POWER_FACTOR ->
          measured < lead(control.on())
              && readings[KVAR]
                  > bank.totalKvar()
                      * (partlyClosed ? 0.5 / bank.steps().size() : control.minKvarShare());
      case TIME -> measured > 0;
    };
  }

  private boolean isOnTime(FlowSolution solution) {
    double hour = solution.point().hour() % 24;
    return control.on() < control.off()
        ? hour >= control.on() && hour < control.off()
        : hour >= control.on() || hour < control.off();
  }

  private double amps(Instruments instruments) {
    return Controller.reading(
            control.ctPhase(), meter.phases(), phase -> meter.amps(instruments, phase).abs())
        / control.ctRatio();
  }

  private double volts(Instruments instruments) {
    return volts(instruments, meter.terminal(), meter.phases());
  }

  private double volts(Instruments instruments, Terminal terminal, int phases) {
    boolean betweenPhases =
        bank.connection() == PhaseConnection.DELTA && control.ptPhase() > 0 && phases > 1;
    IntToDoubleFunction byPhase =
        phase ->
            instruments
                .volts(terminal, phase)
                .minus(
                    betweenPhases
                        ? instruments.volts(terminal, (phase + 1) % phases)
                        : Complex.ZERO)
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
