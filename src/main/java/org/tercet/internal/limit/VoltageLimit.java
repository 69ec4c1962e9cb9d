package org.tercet.internal.limit;

import org.tercet.internal.text.Listing;

/** The band for a bus's voltages, and between which conductors they are measured. */
public record VoltageLimit(double minPu, double maxPu, MeasuredTo measure) {
  public static final VoltageLimit STANDARD = new VoltageLimit(0.95, 1.05, MeasuredTo.NEUTRAL);

  /** From a phase to what. */
  public enum MeasuredTo {
    /** To the bus's neutral, or to ground where it has none. */
    NEUTRAL,
    GROUND,
    /** To the next phase. A bus with one phase is measured as for {@link #NEUTRAL}. */
    LINE
  }

  String describe() {
    return Listing.span(minPu, maxPu)
        + " pu"
        + switch (measure) {
          case NEUTRAL -> "";
          case GROUND -> " to ground";
          case LINE -> " phase to phase";
        };
  }
}
