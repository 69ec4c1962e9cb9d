package org.tercet.internal.job.capacity.envelope;

import java.util.List;
import java.util.Optional;
import org.tercet.internal.job.capacity.StoppingLimit;
import org.tercet.internal.limit.LimitValue;

/**
 * The envelopes of one period.
 *
 * @param stops what binds each connection
 * @param broken with every connection at zero, in which case all limits are zero
 * @param worstMix if they are safe only with all at their limit, the worst that another mix does
 * @param afterControls the worst that a binding mix does once regulators and capacitors respond
 * @param otherMixCollapses whether one of those other mixes or responses had no power flow
 */
public record PeriodEnvelopes(
    EnvelopeBox box,
    List<StoppingLimit> stops,
    List<LimitValue> broken,
    Optional<MixViolation> worstMix,
    Optional<MixViolation> afterControls,
    boolean otherMixCollapses) {
  /** A broken limit, and its excess in the per unit that compares limits of different kinds. */
  public record MixViolation(LimitValue reading, double excessPu) {}
}
