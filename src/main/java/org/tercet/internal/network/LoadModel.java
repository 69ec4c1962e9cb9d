package org.tercet.internal.network;

/** How a load's power follows its voltage, inside its band. */
public sealed interface LoadModel {
  enum Basic implements LoadModel {
    CONSTANT_POWER,
    CONSTANT_IMPEDANCE,
    CONSTANT_CURRENT,
    /** Constant kW; kvar as an impedance. */
    MOTOR,
    /** Constant kW; constant kvar that no multiplier changes. */
    FIXED_KVAR,
    /** Constant kW; a reactance that no multiplier changes. */
    FIXED_REACTANCE
  }

  /** kW and kvar each follow a power of the voltage. */
  record Exponential(double kwExponent, double kvarExponent) implements LoadModel {}

  /** The shares of a power that act as constant impedance, current and power. */
  record Shares(double impedance, double current, double power) {}

  /**
   * A mix of the three constant models that drops out smoothly below a voltage, unless that is 0.
   */
  record Zip(Shares kw, Shares kvar, double cutoffPu) implements LoadModel {}
}
