package org.tercet;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.result.LegSetpoint;

/** What one phase of a device does in one period. */
public final class Setpoint {
  private final LegSetpoint model;

  Setpoint(LegSetpoint model) {
    this.model = model;
  }

  /** Counted from 1. */
  public int period() {
    return model.period() + 1;
  }

  /** The device's name, as the study wrote it. */
  public String device() {
    return model.device();
  }

  /** "a", "b" or "c". A delta leg runs from this phase to the device's next. */
  public String phase() {
    return model.phase();
  }

  /** Into the network. */
  public double kw() {
    return model.kw();
  }

  /** Into the network. */
  public double kvar() {
    return model.kvar();
  }

  /** Whether a generator is committed, or any other device in service. */
  public boolean isOn() {
    return model.on();
  }

  /** This phase's share of a battery's energy at the end of the period; empty for other devices. */
  public OptionalDouble energyKwh() {
    return model.energyKwh();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Setpoint that && model.equals(that.model);
  }

  @Override
  public int hashCode() {
    return model.hashCode();
  }

  @Override
  public String toString() {
    return "period " + period() + ", " + device() + "." + phase() + ": " + kw() + " kW, " + kvar()
        + " kvar";
  }
}
