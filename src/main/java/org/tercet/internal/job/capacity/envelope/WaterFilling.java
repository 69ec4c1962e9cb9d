package org.tercet.internal.job.capacity.envelope;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.tercet.internal.arrays.Vectors;

/**
 * Raises all limits together from a floor, each at its own pace and up to its cap.
 *
 * @param stopsTogether if not, a row that binds stops only the limits that press on it
 */
record WaterFilling(
    EnvelopeBox caps, EnvelopeBox floor, double[] paces, @Override boolean stopsTogether)
    implements SharingRule {
  /** One fraction of every cap. */
  static WaterFilling equalFractions(EnvelopeBox caps) {
    return new WaterFilling(caps, zeros(caps), caps.kw(), true);
  }

  /** The same kW for all whose caps allow it. */
  static WaterFilling equalKw(EnvelopeBox caps) {
    return new WaterFilling(caps, zeros(caps), onePace(caps), true);
  }

  /** Goes on from equal kW with the limits that can still grow. */
  static WaterFilling maxMin(EnvelopeBox caps, EnvelopeBox floor) {
    return new WaterFilling(caps, floor, onePace(caps), false);
  }

  static EnvelopeBox zeros(EnvelopeBox caps) {
    return new EnvelopeBox(new double[caps.kw().length]);
  }

  /** That of the largest cap, so that equal caps give just what equal fractions give. */
  private static double[] onePace(EnvelopeBox caps) {
    double[] paces = new double[caps.kw().length];
    Arrays.fill(paces, Arrays.stream(caps.kw()).max().orElse(0));
    return paces;
  }

  @Override
  public EnvelopeBox share(Map<Integer, EnvelopeRow> rowsById, EnvelopeBox last) {
    List<EnvelopeRow> rows = List.copyOf(rowsById.values());
    double[] kw = floor.kw().clone();
    double[] rising = paces.clone();
    double[] slacksPu = rows.stream().mapToDouble(row -> Math.max(0, row.slackPu(floor))).toArray();
    double[] rates = rows.stream().mapToDouble(row -> Vectors.dot(row.weights(), rising)).toArray();
    while (true) {
      double step = Double.POSITIVE_INFINITY;
      int capped = -1;
      int binding = -1;
      for (int i = 0; i < kw.length; i++) {
        if (rising[i] > 0 && (caps.kw()[i] - kw[i]) / rising[i] < step) {
          step = Math.max(0, caps.kw()[i] - kw[i]) / rising[i];
          capped = i;
        }
      }
      if (capped < 0) {
        return new EnvelopeBox(kw);
      }
      for (int r = 0; r < rates.length; r++) {
        if (rates[r] > 0 && slacksPu[r] / rates[r] < step) {
          step = Math.max(0, slacksPu[r]) / rates[r];
          binding = r;
        }
      }
      Vectors.add(step, rising, kw);
      Vectors.add(-step, rates, slacksPu);
      if (binding < 0) {
        kw[capped] = caps.kw()[capped];
        stop(capped, rows, rising, rates);
      } else if (stopsTogether) {
        return new EnvelopeBox(kw);
      } else {
        for (int i = 0; i < kw.length; i++) {
          if (rising[i] > 0 && rows.get(binding).weights()[i] > 0) {
            stop(i, rows, rising, rates);
          }
        }
        rates[binding] = Math.min(0, Vectors.dot(rows.get(binding).weights(), rising));
      }
    }
  }

  private static void stop(int limit, List<EnvelopeRow> rows, double[] rising, double[] rates) {
    for (int r = 0; r < rates.length; r++) {
      rates[r] -= rows.get(r).weights()[limit] * rising[limit];
    }
    rising[limit] = 0;
  }
}
