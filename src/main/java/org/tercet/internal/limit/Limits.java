package org.tercet.internal.limit;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.tercet.internal.input.Fingerprint;
import org.tercet.internal.input.Place;
import org.tercet.internal.text.Listing;

/**
 * What the network must stay within.
 *
 * @param exemptBuses outside the voltage and unbalance limits and terms
 * @param maxUnbalancePercent negative over positive sequence; infinite when there is no limit
 * @param ampacityAmps for each limited branch, by its id, such as "line.650632"; a transformer's
 *     applies at its first winding
 * @param maxKva at the source; infinite when there is no limit, as is {@code maxExportKw}
 */
public record Limits(
    Place place,
    double minVoltagePu,
    double maxVoltagePu,
    Set<String> exemptBuses,
    double maxUnbalancePercent,
    Map<String, Double> ampacityAmps,
    double maxKva,
    double maxExportKw) {
  public Limits {
    // Set.copyOf and Map.copyOf iterate in a different order in every run.
    exemptBuses = Collections.unmodifiableSet(new LinkedHashSet<>(exemptBuses));
    ampacityAmps = Collections.unmodifiableMap(new LinkedHashMap<>(ampacityAmps));
  }

  /** For {@code check}. The limits at the source are shown with the grid. */
  public String describe() {
    return Listing.span(minVoltagePu, maxVoltagePu)
        + " pu"
        + (exemptBuses.isEmpty() ? "" : " except at " + String.join(", ", exemptBuses))
        + Listing.bound("; unbalance ", maxUnbalancePercent, "%")
        + (ampacityAmps.isEmpty()
            ? ""
            : "; ampacity of " + ampacityAmps.size() + " of the branches");
  }

  /** Adds the limits inside the feeder. */
  public void addTo(Fingerprint print) {
    print.add(minVoltagePu, maxVoltagePu, maxUnbalancePercent);
    new TreeSet<>(exemptBuses).forEach(print::add);
    new TreeMap<>(ampacityAmps).forEach((branch, amps) -> print.add(branch).add(amps));
  }
}
