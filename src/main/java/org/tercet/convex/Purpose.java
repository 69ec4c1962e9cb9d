package org.tercet.convex;

import org.tercet.opf.exact.Gauge;

/** What a model is built for, which decides how far its limits give. */
enum Purpose {
  /** To admit every schedule that the exact check would pass. */
  BOUND(Gauge.TOLERANCE_PU),
  /** To find a schedule. */
  SCHEDULE(0),
  /** To compare integers, which needs an answer for poor ones too: limits give, at a penalty. */
  SEARCH(0.06);

  final double givePu;

  Purpose(double givePu) {
    this.givePu = givePu;
  }
}
