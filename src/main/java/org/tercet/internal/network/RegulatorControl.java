package org.tercet.internal.network;

import org.jspecify.annotations.Nullable;
import org.tercet.internal.input.Place;

/**
 * Moves a transformer's tap to keep a measured voltage in a band. Volts are on the secondary of the
 * potential transformer.
 *
 * @param winding the one that is measured, from 0
 * @param phase as in {@link PhaseChoice}
 * @param ctAmps the current at which the compensator's drops apply
 * @param remote a bus to measure in place of the winding, with no compensation
 * @param limitVolts the most that the winding itself may reach; 0 for no limit
 * @param maxStepsAtOnce 0 holds the tap still
 * @param delaySeconds of the controls that want to act, those with the least delay go first
 * @param inverseTime whether the delay shrinks as the voltage strays further
 */
public record RegulatorControl(
    String name,
    Place place,
    String transformer,
    int winding,
    int phase,
    double ptRatio,
    double ctAmps,
    BandSetting forward,
    @Nullable Reverse reverse,
    @Nullable Remote remote,
    double limitVolts,
    int maxStepsAtOnce,
    double delaySeconds,
    boolean inverseTime) {
  /**
   * The target and the line-drop compensator.
   *
   * @param bandVolts the whole width of the band
   * @param dropVolts the compensator's R and X
   * @param dropMagnitudeVolts when not 0, a drop that ignores angles and replaces R and X
   */
  public record BandSetting(
      double volts, double bandVolts, Complex dropVolts, double dropMagnitudeVolts) {}

  /** What the control does once more than {@code thresholdKw} flows backwards. */
  public record Reverse(
      ReverseMode mode, BandSetting setting, double thresholdKw, double delaySeconds) {}

  public enum ReverseMode {
    /** Regulate the source side. */
    REGULATE_BACKWARD,
    /** Run to neutral. */
    NEUTRAL,
    /** Keep regulating the same side, with the reverse setting. */
    COGENERATION
  }

  /** A measuring point away from the transformer. */
  public record Remote(Terminal terminal, double ptRatio) {}
}
