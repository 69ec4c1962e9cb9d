package org.tercet.internal.job.convex;

import org.tercet.internal.limit.OperatingLimit;

/** What a model is built for, which decides how far its limits may be passed. */
enum Purpose {
  /** To admit every schedule that the exact check would pass. */
  BOUND(OperatingLimit.TOLERANCE_PU),
  /** To find a schedule. */
  SCHEDULE(0),
  /**
   * To compare integers, which needs an answer for poor ones too: limits may be passed, at a
   * penalty.
   */
  SEARCH(0.06);

  final double slackPu;

  Purpose(double slackPu) {
    this.slackPu = slackPu;
  }
}
