package org.tercet.internal.job.capacity.envelope;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * The rules that optimise: the largest sum of the limits, or of their logarithms.
 *
 * <p>Both are solved by coordinate ascent on the dual. Each row's room has a price, each limit asks
 * for the kW that suits it at those prices, and the rows take turns to clear their own market. The
 * rows are dense, so a factorisation would be cubic in them, whereas a sweep is one pass. The
 * prices also carry over from one proposal to the next. The dual's value says when to stop.
 */
final class SharingByPrice implements SharingRule {
  /** The score is proved to be within this share of the best that the rows allow. */
  private static final double GAP = 1e-4;

  private static final double ROUGH_GAP = 5e-3;

  /** Between checks of the gap. The sum's centre moves as often. */
  private static final int SWEEPS_A_CHECK = 5;

  /** With a wider gap, a proposal ends after so many checks, or visits to a row's weight. */
  private static final int MOST_CHECKS = 400;

  private static final long MOST_VISITS = 400_000_000;

  /** A row that is overdrawn by less than this share is met, since every row has a margin. */
  private static final double ROUNDING = 1e-6;

  /** In a trim, a limit stays at its cap unless its surcharge is above this. */
  private static final double CAPPED_DISCOUNT = 0.05;

  /** The logarithm of a limit counts as if it had at least this share of its cap. */
  private static final double LEAST_SHARE = 1e-9;

  private final EnvelopeBox caps;
  private final boolean proportional;
  private final Map<Integer, Double> lastPrices = new HashMap<>();

  SharingByPrice(EnvelopeBox caps, boolean proportional) {
    this.caps = caps;
    this.proportional = proportional;
  }

  @Override
  public EnvelopeBox share(Map<Integer, EnvelopeRow> rowsById, EnvelopeBox last) {
    return within(GAP, rowsById, last);
  }

  @Override
  public EnvelopeBox estimate(Map<Integer, EnvelopeRow> rowsById, EnvelopeBox last) {
    return within(ROUGH_GAP, rowsById, last);
  }

  private EnvelopeBox within(double gap, Map<Integer, EnvelopeRow> rowsById, EnvelopeBox last) {
    if (rowsById.values().stream().allMatch(row -> row.slackPu(caps) >= 0)) {
      return caps;
    }
    Map<Integer, PricedRow> priced = new LinkedHashMap<>();
    rowsById.forEach(
        (id, row) -> priced.put(id, new PricedRow(row, lastPrices.getOrDefault(id, 0.0))));
    List<PricedRow> rows = new ArrayList<>(priced.values());
    double[] pricesPerKw = new double[caps.kw().length];
    rows.forEach(row -> row.charge(row.price(), pricesPerKw));
    // Like rows that always follow each other converge far more slowly. The seed keeps runs alike.
    Random order = new Random(1);
    long visits = (long) SWEEPS_A_CHECK * rows.size() * caps.connections();
    long checks = Math.min(MOST_CHECKS, 1 + MOST_VISITS / visits);
    EnvelopeBox best = WaterFilling.zeros(caps);
    double[] centreKw = last.kw();
    double bound = Double.POSITIVE_INFINITY;
    for (int check = 0; check < checks && bound > (1 + gap) * score(best); check++) {
      RoomDemand demand =
          proportional ? RoomDemand.ofLogarithms(caps) : RoomDemand.ofSum(caps, centreKw);
      for (int sweep = 0; sweep < SWEEPS_A_CHECK; sweep++) {
        Collections.shuffle(rows, order);
        rows.forEach(row -> row.balance(demand, pricesPerKw));
      }
      centreKw = demand.kw(pricesPerKw);
      EnvelopeBox box = rationed(rows, demand, pricesPerKw.clone());
      best = score(box) > score(best) ? box : best;
      bound = Math.min(bound, bound(rows, pricesPerKw));
    }
    priced.forEach((id, row) -> lastPrices.put(id, row.price()));
    return best;
  }

  @Override
  public Optional<EnvelopeBox> trim(Map<Integer, EnvelopeRow> rowsById, EnvelopeBox box) {
    double[] pricesPerKw = new double[box.kw().length];
    Arrays.setAll(pricesPerKw, i -> box.kw()[i] < caps.kw()[i] ? 1 : 1 - CAPPED_DISCOUNT);
    List<PricedRow> rows = rowsById.values().stream().map(row -> new PricedRow(row, 0)).toList();
    return Optional.of(rationed(rows, RoomDemand.ofSum(caps, box.kw()), pricesPerKw));
  }

  /** The sum, or the geometric mean of the limits that have a cap above zero. */
  @Override
  public double score(EnvelopeBox box) {
    if (!proportional) {
      return box.sumKw();
    }
    return Math.exp(
        IntStream.range(0, box.kw().length)
            .filter(i -> caps.kw()[i] > 0)
            .mapToDouble(i -> Math.log(Math.max(box.kw()[i], LEAST_SHARE * caps.kw()[i])))
            .average()
            .orElse(0));
  }

  /**
   * Envelopes that fit every row. A surcharge only lowers limits, so one pass is enough unless some
   * weights are negative; all limits then shrink alike.
   */
  private static EnvelopeBox rationed(
      List<PricedRow> rows, RoomDemand demand, double[] pricesPerKw) {
    rows.forEach(row -> row.ration(demand, pricesPerKw));
    double[] kw = demand.kw(pricesPerKw);
    double used = rows.stream().mapToDouble(row -> row.used(kw)).max().orElse(0);
    if (used > 1 + ROUNDING) {
      Arrays.setAll(kw, i -> kw[i] / used);
    }
    return new EnvelopeBox(kw);
  }

  /** The dual's value, which no score within the rows exceeds. */
  private double bound(List<PricedRow> rows, double[] pricesPerKw) {
    RoomDemand logarithms = RoomDemand.ofLogarithms(caps);
    double sum = rows.stream().mapToDouble(PricedRow::price).sum();
    int count = 0;
    for (int i = 0; i < pricesPerKw.length; i++) {
      if (!proportional) {
        sum += caps.kw()[i] * Math.max(0, 1 - pricesPerKw[i]);
      } else if (caps.kw()[i] > 0) {
        double kw = logarithms.kw(i, pricesPerKw[i]);
        sum += Math.log(kw) - pricesPerKw[i] * kw;
        count++;
      }
    }
    return proportional ? Math.exp(sum / Math.max(1, count)) : sum;
  }
}
