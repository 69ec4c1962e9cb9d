package org.tercet.internal.job.capacity.envelope;

import org.tercet.internal.arrays.Vectors;
import org.tercet.internal.study.EnvelopeQuestion.SafeFor;

/**
 * A limit in its worst mix, as a linear condition on the envelopes: their weighted sum is at most
 * the room.
 *
 * @param mix the shares at which it was linearised
 * @param weights in pu a kW, in the order of {@link EnvelopeBox#kw}
 */
record EnvelopeRow(int limit, double[] mix, double[] weights, double roomPu) {
  /** An effect below this, from a connection at its cap, is rounding error. */
  private static final double NOISE_PU = 1e-11;

  /**
   * The tangent to a limit's excess, which is so large in a mix of the box and has these slopes.
   */
  static EnvelopeRow of(
      int limit,
      double[] mix,
      double[] slopes,
      double excessPu,
      EnvelopeBox box,
      MixPlayer player,
      SafeFor safeFor) {
    int connections = slopes.length;
    double[] weights = new double[2 * connections];
    for (int c = 0; c < connections; c++) {
      if (Math.abs(slopes[c]) * player.connected.caps.widthKw(c) > NOISE_PU) {
        boolean exports = safeFor == SafeFor.ANY ? slopes[c] > 0 : mix[c] > 0;
        weights[exports ? c : connections + c] = exports ? slopes[c] : -slopes[c];
      }
    }
    double usedPu = Vectors.dot(weights, box.kw());
    double roomPu = usedPu - excessPu;
    if (excessPu > 0) {
      // A flat tangent, as on a volt-watt curve, can rule out even zero. The chord from zero
      // cannot.
      double atZeroPu = player.zero.excessesPu()[limit];
      roomPu = Math.max(roomPu, usedPu * atZeroPu / (atZeroPu - excessPu) / 2);
    }
    return new EnvelopeRow(limit, mix, weights, Math.max(0, roomPu));
  }

  double slackPu(EnvelopeBox box) {
    return roomPu - Vectors.dot(weights, box.kw());
  }

  /** Whether a box leaves no more than this share of the room. */
  boolean isTight(EnvelopeBox box, double share) {
    return slackPu(box) <= share * roomPu;
  }

  EnvelopeRow narrowed(double share) {
    return new EnvelopeRow(limit, mix, weights, (1 - share) * roomPu);
  }
}
