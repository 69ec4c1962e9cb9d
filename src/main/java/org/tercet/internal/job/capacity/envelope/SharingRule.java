package org.tercet.internal.job.capacity.envelope;

import java.util.List;

/** Shares out the room that linear rows leave. */
interface SharingRule {
  /** The best envelopes within the caps and the rows. The last answer is only a hint. */
  EnvelopeBox share(List<EnvelopeRow> rows, EnvelopeBox last);

  /** How good envelopes are by this rule. It grows in proportion to them. */
  default double score(EnvelopeBox box) {
    return box.sumKw();
  }

  /** Whether the first row to bind stops every connection. */
  default boolean stopsTogether() {
    return false;
  }
}
