package org.tercet.internal.job.planning.scenario;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What is bought at each of the {@link Sites}.
 *
 * @param kwh by storage site; 0 where there is none
 * @param midnightKwh the energy with which each begins and ends every day
 * @param oltcs by tap changer site: 1 where there is one, else 0
 */
public record Design(List<Double> kwh, List<Double> midnightKwh, List<Double> oltcs) {
  public static Design of(Sites sites, double oltc) {
    List<Double> none = Collections.nCopies(sites.storage().size(), 0.0);
    return new Design(none, none, Collections.nCopies(sites.oltcs().size(), oltc));
  }

  /** In the order of a day's design variables. */
  public double[] values() {
    return Stream.of(kwh, midnightKwh, oltcs).flatMap(List::stream).mapToDouble(v -> v).toArray();
  }

  /** With a little storage wherever there is none, so that its worth there has one value. */
  public Design probing(double leastKwh, double minSoc) {
    return new Design(
        kwh.stream().map(size -> size > 0 ? size : leastKwh).toList(),
        IntStream.range(0, kwh.size())
            .mapToObj(s -> kwh.get(s) > 0 ? midnightKwh.get(s) : leastKwh * (1 + minSoc) / 2)
            .toList(),
        oltcs);
  }
}
