package org.tercet.internal.limit;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.tercet.internal.input.Place;

/**
 * What the network must stay within.
 *
 * @param exemptBuses outside the voltage and unbalance limits and terms
 * @param maxUnbalancePercent negative over positive sequence; infinite when there is no limit
 * @param ampacityAmps for each limited branch, by its id, such as "line.650632"; a transformer's
 *     applies at its first winding
 */
public record Limits(
    Place place,
    double minVoltagePu,
    double maxVoltagePu,
    Set<String> exemptBuses,
    double maxUnbalancePercent,
    Map<String, Double> ampacityAmps) {
  public Limits {
    // Set.copyOf and Map.copyOf iterate in a different order in every run.
    exemptBuses = Collections.unmodifiableSet(new LinkedHashSet<>(exemptBuses));
    ampacityAmps = Collections.unmodifiableMap(new LinkedHashMap<>(ampacityAmps));
  }
}
