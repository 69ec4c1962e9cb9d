package org.tercet;

/** Between which conductors the limits, the voltage term and the reported range take a voltage. */
public enum VoltageMeasure {
  /** Phase to neutral, or to ground where the bus has no neutral. */
  NEUTRAL,
  /** Phase to ground. */
  GROUND,
  /** Phase to phase. */
  LINE
}
