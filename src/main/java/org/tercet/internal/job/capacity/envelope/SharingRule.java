package org.tercet.internal.job.capacity.envelope;

import java.util.Map;
import java.util.Optional;

/** Shares out the room that linear rows leave. */
interface SharingRule {
  /** The best envelopes within the caps and the rows. The last answer is only a hint. */
  EnvelopeBox share(Map<Integer, EnvelopeRow> rowsById, EnvelopeBox last);

  /** The same, roughly, while the rows are only the screen's. */
  default EnvelopeBox estimate(Map<Integer, EnvelopeRow> rowsById, EnvelopeBox last) {
    return share(rowsById, last);
  }

  /** The nearest envelopes below some that fit the rows, if solving again might move them far. */
  default Optional<EnvelopeBox> trim(Map<Integer, EnvelopeRow> rowsById, EnvelopeBox box) {
    return Optional.empty();
  }

  /** How good envelopes are by this rule. It grows in proportion to them. */
  default double score(EnvelopeBox box) {
    return box.sumKw();
  }

  /** Whether the first row to bind stops every connection. */
  default boolean stopsTogether() {
    return false;
  }
}
