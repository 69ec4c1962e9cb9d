package org.tercet;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/**
 * Builds a study on a feeder. The defaults are those of the study file, and {@link #build} checks
 * it in the same way; its messages name values by their keys in that file.
 */
public final class StudyBuilder {
  private final Feeder feeder;
  private Keys keys = Keys.NONE.with("format", 1);

  StudyBuilder(Feeder feeder) {
    this.feeder = feeder;
  }

  /** The number of periods; all that the profiles cover unless set, or else 1. */
  public StudyBuilder periods(int periods) {
    return set("periods", periods);
  }

  /** The length of a period; the finest spacing of the profiles' times unless set, or else 60. */
  public StudyBuilder stepMinutes(double minutes) {
    return set("step_minutes", minutes);
  }

  /**
   * A CSV file whose columns {@link Series#column} names. It takes the place of any files before
   * it.
   */
  public StudyBuilder profiles(Path file) {
    return set("profiles", file.toAbsolutePath());
  }

  /** Files whose columns are joined by time. They take the place of any before them. */
  public StudyBuilder profiles(List<ProfileCsv> files) {
    return set("profiles", files.stream().map(file -> file.keys.table()).toList());
  }

  /**
   * When the first period begins, by the study's clocks; the first time that all files cover unless
   * set.
   */
  public StudyBuilder start(LocalDateTime time) {
    return set("start", time);
  }

  /** When the first period begins, and the study's zone. */
  public StudyBuilder start(ZonedDateTime time) {
    return timeZone(time.getZone()).set("start", time.toOffsetDateTime());
  }

  /** The zone of the study's clocks, and of files that give none. */
  public StudyBuilder timeZone(ZoneId zone) {
    return set("time_zone", zone.getId());
  }

  /** Which of their shapes the feeder's elements follow; that of its script's mode unless set. */
  public StudyBuilder shapes(FeederShapes shapes) {
    return set("loads.shapes", shapes);
  }

  /** Multiplies the feeder's loads. */
  public StudyBuilder loadScale(Series scale) {
    return set("loads.scale", scale);
  }

  /** Gives one load its own multiplier. */
  public StudyBuilder loadScale(String load, Series scale) {
    return add("loads.each", Keys.NONE.with("name", load).with("scale", scale));
  }

  /** Allows load to be shed, at this cost per kWh. */
  public StudyBuilder sheddingCost(double cost) {
    return set("loads.shedding_cost", cost);
  }

  /** The price of each kWh imported. */
  public StudyBuilder price(Series price) {
    return set("grid.price", price);
  }

  /** Adds a step of a stepwise price, for the import between the last step and this total. */
  public StudyBuilder priceBlock(double upToKw, Series price) {
    return add("grid.price_blocks", Keys.NONE.with("up_to_kw", upToKw).with("price", price));
  }

  /** Adds a price on the highest import of the horizon. */
  public StudyBuilder demandCharge(double perKw) {
    return demandCharge(perKw, Series.constant(1), 0);
  }

  /**
   * Adds a price on the highest import above {@code peakSoFarKw}, in the periods where {@code when}
   * is 1.
   */
  public StudyBuilder demandCharge(double perKw, Series when, double peakSoFarKw) {
    return add(
        "grid.demand_charges",
        Keys.NONE.with("per_kw", perKw).with("when", when).with("peak_so_far_kw", peakSoFarKw));
  }

  /** The price of each kWh exported; that of import unless set. */
  public StudyBuilder exportPrice(Series price) {
    return set("grid.export_price", price);
  }

  /** Limits the apparent power at the source. */
  public StudyBuilder maxSourceKva(double kva) {
    return set("grid.max_kva", kva);
  }

  /** Limits the apparent power at the source, period by period. */
  public StudyBuilder maxSourceKva(Series kva) {
    return set("grid.max_kva", kva);
  }

  /** Limits export at the source. */
  public StudyBuilder maxExportKw(double kw) {
    return set("grid.max_export_kw", kw);
  }

  /** Limits export at the source, period by period. */
  public StudyBuilder maxExportKw(Series kw) {
    return set("grid.max_export_kw", kw);
  }

  /** Limits import at the source. */
  public StudyBuilder maxImportKw(Series kw) {
    return set("grid.max_import_kw", kw);
  }

  /** What imported energy emits. */
  public StudyBuilder gridEmissionsKgPerKwh(Series kg) {
    return set("grid.emissions_kg_per_kwh", kg);
  }

  /** Replaces the voltage of the feeder's source. */
  public StudyBuilder sourceVoltagePu(double pu) {
    return set("grid.voltage_pu", pu);
  }

  /** The band for every node; 0.95 to 1.05 unless set. */
  public StudyBuilder voltageLimitsPu(double min, double max) {
    return set("limits.voltage_pu", List.of(min, max));
  }

  /** The buses outside the voltage and unbalance limits and terms. */
  public StudyBuilder exemptBuses(String... buses) {
    return set("limits.exempt_buses", List.of(buses));
  }

  /** Limits negative-sequence over positive-sequence voltage. */
  public StudyBuilder maxUnbalancePercent(double percent) {
    return set("limits.unbalance_percent", percent);
  }

  /** Holds every branch to the feeder's own rating. */
  public StudyBuilder ratedAmpacity() {
    return set("limits.ampacity", true);
  }

  /** Holds the named branches to these currents. */
  public StudyBuilder ampacityAmps(Map<String, Double> byBranch) {
    return set("limits.ampacity", new TreeMap<>(byBranch));
  }

  /**
   * Keeps unlisted regulators and capacitors where they settle with the devices idle. Unless this
   * is set, they follow their own controls under the schedule.
   */
  public StudyBuilder holdLocalControls() {
    return set("local_controls", "held");
  }

  /** How voltages are measured; to the neutral, where a bus has one, unless set. */
  public StudyBuilder measureVoltage(VoltageMeasure measure) {
    return set("limits.measure", measure.name().toLowerCase(Locale.ROOT));
  }

  /** The band for a bus, or for those that match a pattern with {@code *}. A later call wins. */
  public StudyBuilder busVoltageLimitsPu(String bus, double min, double max) {
    return add("limits.buses", Keys.NONE.with("name", bus).with("voltage_pu", List.of(min, max)));
  }

  /** The band for the buses of one voltage level. A later call wins. */
  public StudyBuilder levelVoltageLimitsPu(double baseKv, double min, double max) {
    return add(
        "limits.buses", Keys.NONE.with("base_kv", baseKv).with("voltage_pu", List.of(min, max)));
  }

  /** Limits the voltage from each neutral to ground. */
  public StudyBuilder maxNeutralPu(double pu) {
    return set("limits.neutral_pu", pu);
  }

  /** Holds the named branches to these apparent powers. */
  public StudyBuilder branchKva(Map<String, Double> byBranch) {
    return set("limits.kva", new TreeMap<>(byBranch));
  }

  /** The branches that {@link #ratedAmpacity} leaves out. */
  public StudyBuilder exemptBranches(String... branches) {
    return set("limits.exempt_branches", List.of(branches));
  }

  /**
   * Weighs a term. Those left out weigh 0, but shedding and wear weigh 1; with no weights at all,
   * so do fuel and purchase.
   */
  public StudyBuilder weight(Term term, double weight) {
    return set("objective.weights." + term.key(), weight);
  }

  /** Takes the weights from how many times more each row's criterion matters than each column's. */
  public StudyBuilder ahp(List<Term> criteria, double[][] comparisons) {
    set("objective.ahp.criteria", criteria.stream().map(Term::key).toList());
    return set("objective.ahp.comparisons", List.of(comparisons));
  }

  /** Divides each term by its spread in the payoff table before weighing it. */
  public StudyBuilder scaleTermsByRange() {
    return set("objective.scaling", "range");
  }

  /** Adds a generator. */
  public StudyBuilder add(GeneratorSpec generator) {
    return add("generators", generator.keys);
  }

  /** Adds a battery. */
  public StudyBuilder add(StorageSpec storage) {
    return add("storage", storage.keys);
  }

  /** Adds a solar or wind plant. */
  public StudyBuilder add(RenewableSpec plant) {
    return add("renewables", plant.keys);
  }

  /** Adds a charger for electric vehicles. */
  public StudyBuilder add(VehicleSpec charger) {
    return add("vehicles", charger.keys);
  }

  /** Fixes or schedules a tap changer, in place of its own control. */
  public StudyBuilder add(RegulatorSpec regulator) {
    return add("regulators", regulator.keys);
  }

  /** Fixes or schedules a capacitor, in place of its own control. */
  public StudyBuilder add(CapacitorSpec capacitor) {
    return add("capacitors", capacitor.keys);
  }

  /** Says which connections {@link Envelopes#of} is to find limits for. */
  public StudyBuilder envelopes(EnvelopeSpec envelopes) {
    return set("envelopes", envelopes.keys);
  }

  /** Changes how {@link HostingCapacity#of} adds a plant. */
  public StudyBuilder hosting(HostingSpec hosting) {
    return set("hosting", hosting.keys);
  }

  private StudyBuilder add(String key, Keys item) {
    keys = keys.plus(key, item);
    return this;
  }

  /**
   * The study as it stands. The builder can go on to make others.
   *
   * @throws InputException with every mistake in it
   */
  public Study build() {
    return Study.of(feeder, keys);
  }

  private StudyBuilder set(String key, Object value) {
    keys = keys.with(key, value);
    return this;
  }
}
