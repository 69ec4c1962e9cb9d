package org.tercet;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;

/** A charger of electric vehicles for {@link StudyBuilder}. Each method returns a changed copy. */
public final class VehicleSpec {
  final Keys keys;

  private VehicleSpec(Keys keys) {
    this.keys = keys;
  }

  /** A charger on all the phases of a bus. Ratings are totals over its phases. */
  public static VehicleSpec at(String name, String bus) {
    return new VehicleSpec(Keys.NONE.with("name", name).with("bus", bus));
  }

  /** One charger on the terminals of each load, named NAME.LOAD. A load may be a pattern with *. */
  public static VehicleSpec atLoads(String name, String... loads) {
    return new VehicleSpec(Keys.NONE.with("name", name).with("at_loads", List.of(loads)));
  }

  /**
   * One charger for each row of a CSV file whose columns are keys. What is set here is the default.
   */
  public static VehicleSpec fromFile(Path register) {
    return new VehicleSpec(Keys.NONE.with("file", register.toAbsolutePath()));
  }

  /** Only these phases, such as "ac". */
  public VehicleSpec phases(String phases) {
    return new VehicleSpec(keys.with("phases", phases));
  }

  /** Wye unless set. */
  public VehicleSpec connection(Connection connection) {
    return new VehicleSpec(keys.with("connection", connection));
  }

  /** The most it can charge. */
  public VehicleSpec maxKw(double kw) {
    return new VehicleSpec(keys.with("max_kw", kw));
  }

  /** The least power while it runs; 0 unless set. */
  public VehicleSpec minKw(double kw) {
    return new VehicleSpec(keys.with("min_kw", kw));
  }

  /** The efficiency each way; 1 unless set. */
  public VehicleSpec efficiency(double efficiency) {
    return new VehicleSpec(keys.with("efficiency", efficiency));
  }

  /** Lets a car feed back, in the sessions that say what its battery holds on arrival. */
  public VehicleSpec feedsBack(double maxDischargeKw, double capacityKwh) {
    return new VehicleSpec(
        keys.with("max_discharge_kw", maxDischargeKw).with("capacity_kwh", capacityKwh));
  }

  /**
   * Adds a car that is there from the start of one period to the start of another, counted from 1,
   * and gains this energy.
   */
  public VehicleSpec session(int arrive, int depart, double kwh) {
    return plus(visit(arrive, depart, kwh));
  }

  /** The same, for a car whose battery holds {@code arrivalKwh} when it comes. */
  public VehicleSpec session(int arrive, int depart, double kwh, double arrivalKwh) {
    return plus(visit(arrive, depart, kwh).with("arrival_kwh", arrivalKwh));
  }

  /** Adds a session by the study's clock. */
  public VehicleSpec session(LocalDateTime arrive, LocalDateTime depart, double kwh) {
    return plus(visit(arrive, depart, kwh));
  }

  /** The same, for a car whose battery holds {@code arrivalKwh} when it comes. */
  public VehicleSpec session(
      LocalDateTime arrive, LocalDateTime depart, double kwh, double arrivalKwh) {
    return plus(visit(arrive, depart, kwh).with("arrival_kwh", arrivalKwh));
  }

  /** Takes all its sessions from a CSV file with the columns arrive, depart and kwh. */
  public VehicleSpec sessions(Path file) {
    return new VehicleSpec(keys.with("sessions", file.toAbsolutePath()));
  }

  private static Keys visit(Object arrive, Object depart, double kwh) {
    return Keys.NONE.with("arrive", arrive).with("depart", depart).with("kwh", kwh);
  }

  private VehicleSpec plus(Keys session) {
    return new VehicleSpec(keys.plus("sessions", session));
  }
}
