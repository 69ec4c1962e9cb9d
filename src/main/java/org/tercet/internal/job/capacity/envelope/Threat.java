package org.tercet.internal.job.capacity.envelope;

import java.util.List;
import org.tercet.internal.limit.OperatingLimits;

/**
 * One way in which mixes may break a limit, to first order around zero. A limit on a magnitude,
 * such as a current, has several: export may overload a line, and so may import.
 *
 * @param way tells the threats to one limit apart
 * @param slopes of the excess, in pu for a kW that each connection injects
 * @param corner the worst mix by those slopes
 * @param excessPu in that mix
 * @param swingPu how much of that the connections cause, each counted by its size
 */
record Threat(
    int limit, int way, double[] slopes, double[] corner, double excessPu, double swingPu) {
  static final int MOST_WAYS = 8;

  int id() {
    return limit * MOST_WAYS + way;
  }

  /**
   * Threats of a family have one kind of limit, and the same connection as their strongest cause.
   * They lie along one stretch of the feeder, and the worst of them mostly covers the others.
   */
  List<Object> family(OperatingLimits limits) {
    int strongest = 0;
    for (int c = 1; c < slopes.length; c++) {
      strongest = Math.abs(slopes[c]) > Math.abs(slopes[strongest]) ? c : strongest;
    }
    return List.of(limits.get(limit).kind(), strongest, slopes[strongest] > 0, corner[strongest]);
  }

  /** The most by which the linear parts of two threats can differ within a box. */
  double distancePu(Threat other, EnvelopeBox box) {
    double sum = 0;
    for (int c = 0; c < slopes.length; c++) {
      double kw = corner[c] > 0 ? box.exportKw(c) : box.importKw(c);
      double otherKw = other.corner[c] > 0 ? box.exportKw(c) : box.importKw(c);
      sum += Math.abs(slopes[c] - other.slopes[c]) * Math.max(kw, otherKw);
    }
    return sum;
  }
}
