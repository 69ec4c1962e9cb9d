package org.tercet.internal.result;

import java.util.List;
import java.util.OptionalDouble;

/** How low the objective of any schedule that holds the limits can be. */
public sealed interface Certificate {
  /**
   * A proven bound.
   *
   * @param gap from the schedule's objective down to the bound, as a fraction of the objective;
   *     empty if the schedule breaks a limit
   * @param slack where the relaxation is not tight, the largest first; empty if the gap is closed
   */
  record Bound(double value, OptionalDouble gap, List<RelaxationGap> slack)
      implements Certificate {}

  /** No bound holds, for this reason. */
  record None(String reason) implements Certificate {}
}
