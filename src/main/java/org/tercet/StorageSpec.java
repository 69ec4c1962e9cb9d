package org.tercet;

import java.nio.file.Path;
import java.util.List;

/** A battery for {@link StudyBuilder}. Each method returns a changed copy. */
public final class StorageSpec {
  /** How the phases share the power. */
  public enum Control {
    /** Equal power on all phases. */
    BALANCED,
    /** A battery on each phase, with an equal share of every rating. */
    PER_PHASE
  }

  /** Which powers the converter may use. */
  public enum Mode {
    /** Active and reactive power, either way. */
    FOUR_QUADRANT,
    /** Unity power factor. */
    ACTIVE_ONLY,
    /** No energy is moved. */
    REACTIVE_ONLY
  }

  final Keys keys;

  private StorageSpec(Keys keys) {
    this.keys = keys;
  }

  /** A battery on all the phases of a bus. Ratings are totals over its phases. */
  public static StorageSpec at(String name, String bus) {
    return new StorageSpec(Keys.NONE.with("name", name).with("bus", bus));
  }

  /** One battery on the terminals of each load, named NAME.LOAD. A load may be a pattern with *. */
  public static StorageSpec atLoads(String name, String... loads) {
    return new StorageSpec(Keys.NONE.with("name", name).with("at_loads", List.of(loads)));
  }

  /**
   * One battery for each row of a CSV file whose columns are keys. What is set here is the default.
   */
  public static StorageSpec fromFile(Path register) {
    return new StorageSpec(Keys.NONE.with("file", register.toAbsolutePath()));
  }

  /** Only these phases, such as "ac". */
  public StorageSpec phases(String phases) {
    return new StorageSpec(keys.with("phases", phases));
  }

  /** Wye unless set. */
  public StorageSpec connection(Connection connection) {
    return new StorageSpec(keys.with("connection", connection));
  }

  /** The most it can charge or discharge. */
  public StorageSpec maxKw(double kw) {
    return new StorageSpec(keys.with("max_kw", kw));
  }

  /** Separate limits for charging and discharging. */
  public StorageSpec maxKw(double chargeKw, double dischargeKw) {
    return new StorageSpec(
        keys.with("max_charge_kw", chargeKw).with("max_discharge_kw", dischargeKw));
  }

  /** The least power while it charges or discharges. */
  public StorageSpec minKw(double kw) {
    return new StorageSpec(keys.with("min_kw", kw));
  }

  /** The converter's rating; the most kW unless set. */
  public StorageSpec kva(double kva) {
    return new StorageSpec(keys.with("kva", kva));
  }

  /** The energy it holds when full. */
  public StorageSpec capacityKwh(double kwh) {
    return new StorageSpec(keys.with("capacity_kwh", kwh));
  }

  /** Balanced unless set. */
  public StorageSpec control(Control control) {
    return new StorageSpec(keys.with("control", control));
  }

  /** Whether, under per-phase control, all phases draw on one battery. */
  public StorageSpec sharedEnergy(boolean shared) {
    return new StorageSpec(keys.with("shared_energy", shared));
  }

  /** Four-quadrant unless set. */
  public StorageSpec mode(Mode mode) {
    return new StorageSpec(keys.with("mode", mode));
  }

  /** The efficiency each way; 1 unless set. */
  public StorageSpec efficiency(double charge, double discharge) {
    return new StorageSpec(
        keys.with("efficiency.charge", charge).with("efficiency.discharge", discharge));
  }

  /** The fraction of stored energy lost in an hour. */
  public StorageSpec selfDischargePerHour(double fraction) {
    return new StorageSpec(keys.with("self_discharge_per_hour", fraction));
  }

  /** The states of charge to stay between, as fractions; 0 and 1 unless set. */
  public StorageSpec socRange(double min, double max) {
    return new StorageSpec(keys.with("soc.min", min).with("soc.max", max));
  }

  /** The states of charge to stay between at the end of each period. */
  public StorageSpec socRange(Series min, Series max) {
    return new StorageSpec(keys.with("soc.min", min).with("soc.max", max));
  }

  /** The state of charge at the start; 0.5 unless set. */
  public StorageSpec initialSoc(double soc) {
    return new StorageSpec(keys.with("soc.initial", soc));
  }

  /** The state of charge at the end; the initial one unless set. */
  public StorageSpec finalSoc(double soc) {
    return new StorageSpec(keys.with("soc.final", soc));
  }

  /** Lets it end at any state of charge. */
  public StorageSpec freeFinalSoc() {
    return new StorageSpec(keys.with("soc.final", "free"));
  }

  /** The least state of charge at the end. */
  public StorageSpec finalSocAtLeast(double soc) {
    return new StorageSpec(keys.with("soc.final.at_least", soc));
  }

  /** What each kWh left at the end takes off the purchase. */
  public StorageSpec finalValue(double perKwh) {
    return new StorageSpec(keys.with("final_value", perKwh));
  }

  /** The most that it may give over the horizon, at its terminals. */
  public StorageSpec maxDischargeKwh(double kwh) {
    return new StorageSpec(keys.with("max_discharge_kwh", kwh));
  }

  /** With false it charges only from the study's renewables at its bus. */
  public StorageSpec chargeFromGrid(boolean allowed) {
    return new StorageSpec(keys.with("charge_from_grid", allowed));
  }

  /** How often it may change between charging and discharging. */
  public StorageSpec maxModeChanges(int changes) {
    return new StorageSpec(keys.with("max_mode_changes", changes));
  }

  /** The cost of each kWh discharged. */
  public StorageSpec wearCost(double cost) {
    return new StorageSpec(keys.with("wear_cost", cost));
  }
}
