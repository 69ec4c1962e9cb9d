package org.tercet.internal.limit;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.tercet.internal.input.Fingerprint;
import org.tercet.internal.input.Place;
import org.tercet.internal.text.Listing;
import org.tercet.internal.time.TimeSeries;

/**
 * What the network must stay within.
 *
 * @param voltage at every bus that is not in {@code voltageByBus}
 * @param exemptBuses outside the voltage, neutral and unbalance limits and terms
 * @param maxNeutralPu neutral to ground; infinite when there is no limit
 * @param maxUnbalancePercent negative over positive sequence; infinite when there is no limit
 * @param ampacityAmps for each limited branch, by its id, such as "line.650632"; a transformer's
 *     applies at its first winding
 * @param branchKva by id too; it applies at each end
 */
public record Limits(
    Place place,
    VoltageLimit voltage,
    Map<String, VoltageLimit> voltageByBus,
    Set<String> exemptBuses,
    double maxNeutralPu,
    double maxUnbalancePercent,
    Map<String, Double> ampacityAmps,
    Map<String, Double> branchKva,
    SourceLimits source) {
  /** Those of a study that states none. */
  public static final Limits STANDARD =
      new Limits(
          Place.NOWHERE,
          VoltageLimit.STANDARD,
          Map.of(),
          Set.of(),
          Double.POSITIVE_INFINITY,
          Double.POSITIVE_INFINITY,
          Map.of(),
          Map.of(),
          SourceLimits.NONE);

  public Limits {
    // Set.copyOf and Map.copyOf iterate in a different order in every run.
    voltageByBus = Collections.unmodifiableMap(new LinkedHashMap<>(voltageByBus));
    exemptBuses = Collections.unmodifiableSet(new LinkedHashSet<>(exemptBuses));
    ampacityAmps = Collections.unmodifiableMap(new LinkedHashMap<>(ampacityAmps));
    branchKva = Collections.unmodifiableMap(new LinkedHashMap<>(branchKva));
  }

  public VoltageLimit voltageAt(String bus) {
    return voltageByBus.getOrDefault(bus, voltage);
  }

  /** Of the buses that have no band of their own. */
  public double minVoltagePu() {
    return voltage.minPu();
  }

  public double maxVoltagePu() {
    return voltage.maxPu();
  }

  /** At the source, in the tightest period. */
  public double maxKva() {
    return source.maxKva().min();
  }

  public double maxExportKw() {
    return source.maxExportKw().min();
  }

  public Limits mapSeries(UnaryOperator<TimeSeries> change) {
    SourceLimits changed = source.mapSeries(change);
    return changed.equals(source)
        ? this
        : new Limits(
            place,
            voltage,
            voltageByBus,
            exemptBuses,
            maxNeutralPu,
            maxUnbalancePercent,
            ampacityAmps,
            branchKva,
            changed);
  }

  /** For {@code check}. The limits at the source are shown with the grid. */
  public String describe() {
    Map<VoltageLimit, Integer> counts = new LinkedHashMap<>();
    voltageByBus.values().forEach(limit -> counts.merge(limit, 1, Integer::sum));
    return voltage.describe()
        + (exemptBuses.isEmpty() ? "" : " except at " + String.join(", ", exemptBuses))
        + counts.entrySet().stream()
            .map(own -> "; " + own.getKey().describe() + " at " + own.getValue() + " of the buses")
            .collect(Collectors.joining())
        + Listing.bound("; neutral ", maxNeutralPu, " pu")
        + Listing.bound("; unbalance ", maxUnbalancePercent, "%")
        + (ampacityAmps.isEmpty()
            ? ""
            : "; ampacity of " + ampacityAmps.size() + " of the branches")
        + (branchKva.isEmpty() ? "" : "; kVA of " + branchKva.size() + " of the branches");
  }

  /**
   * Adds the limits inside the feeder, and the one on import. Those at their defaults add nothing.
   */
  public void addTo(Fingerprint print) {
    print.add(voltage.minPu(), voltage.maxPu(), maxUnbalancePercent);
    new TreeSet<>(exemptBuses).forEach(print::add);
    new TreeMap<>(ampacityAmps).forEach((branch, amps) -> print.add(branch).add(amps));
    new TreeMap<>(branchKva).forEach((branch, kva) -> print.add("kva").add(branch).add(kva));
    new TreeMap<>(voltageByBus)
        .forEach(
            (bus, own) -> print.add(bus).add(own.minPu(), own.maxPu()).add(own.measure().name()));
    if (voltage.measure() != VoltageLimit.STANDARD.measure()) {
      print.add(voltage.measure().name());
    }
    if (Double.isFinite(maxNeutralPu)) {
      print.add("neutral_pu").add(maxNeutralPu);
    }
    if (Double.isFinite(source.maxImportKw().min())) {
      print.add("max_import_kw").add(source.maxImportKw().min());
    }
  }
}
