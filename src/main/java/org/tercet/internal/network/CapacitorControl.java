package org.tercet.internal.network;

import org.jspecify.annotations.Nullable;
import org.tercet.internal.input.Place;

/**
 * Switches a capacitor, a step at a time, on what it measures at a terminal of some element.
 *
 * @param element the {@link Element#id} of what is measured
 * @param terminal from 0
 * @param on where a step closes: secondary volts or amperes, kvar, an hour of the day, or a power
 *     factor that is negative when leading
 * @param ptPhase as in {@link PhaseChoice}, like {@code ctPhase}
 * @param minKvarShare under power-factor control, the share of the bank's kvar that must flow
 *     before it closes
 * @param onDelaySeconds of the controls that want to act, those with the least delay go first
 * @param deadSeconds how long a bank that has opened must wait to close
 */
public record CapacitorControl(
    String name,
    Place place,
    String capacitor,
    String element,
    int terminal,
    Measure measure,
    double on,
    double off,
    double ptRatio,
    double ctRatio,
    int ptPhase,
    int ctPhase,
    @Nullable VoltageOverride override,
    double minKvarShare,
    double onDelaySeconds,
    double offDelaySeconds,
    double deadSeconds) {
  public enum Measure {
    VOLTAGE,
    CURRENT,
    KVAR,
    POWER_FACTOR,
    TIME
  }

  /**
   * Secondary volts beyond which the bank switches whatever else is measured.
   *
   * @param bus where to measure them; null for the control's own terminal
   */
  public record VoltageOverride(double minVolts, double maxVolts, @Nullable String bus) {}
}
