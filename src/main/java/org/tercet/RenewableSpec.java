package org.tercet;

import java.nio.file.Path;
import java.util.List;

/** A solar or wind plant for {@link StudyBuilder}. Each method returns a changed copy. */
public final class RenewableSpec {
  final Keys keys;

  private RenewableSpec(Keys keys) {
    this.keys = keys;
  }

  /** A plant on all the phases of a bus. Ratings are totals over its phases. */
  public static RenewableSpec at(String name, String bus) {
    return new RenewableSpec(Keys.NONE.with("name", name).with("bus", bus));
  }

  /** One plant on the terminals of each load, named NAME.LOAD. A load may be a pattern with *. */
  public static RenewableSpec atLoads(String name, String... loads) {
    return new RenewableSpec(Keys.NONE.with("name", name).with("at_loads", List.of(loads)));
  }

  /**
   * One plant for each row of a CSV file whose columns are keys. What is set here is the default.
   */
  public static RenewableSpec fromFile(Path register) {
    return new RenewableSpec(Keys.NONE.with("file", register.toAbsolutePath()));
  }

  /** Only these phases, such as "ac". */
  public RenewableSpec phases(String phases) {
    return new RenewableSpec(keys.with("phases", phases));
  }

  /** Wye unless set. */
  public RenewableSpec connection(Connection connection) {
    return new RenewableSpec(keys.with("connection", connection));
  }

  /** Its peak output. */
  public RenewableSpec maxKw(double kw) {
    return new RenewableSpec(keys.with("max_kw", kw));
  }

  /** The fraction of its peak that the weather allows. */
  public RenewableSpec available(Series fraction) {
    return new RenewableSpec(keys.with("available", fraction));
  }

  /** Whether it may give less than is available; not unless set. */
  public RenewableSpec curtailable(boolean curtailable) {
    return new RenewableSpec(keys.with("curtailable", curtailable));
  }

  /** Schedules its reactive power inside this rating, day and night. */
  public RenewableSpec kva(double kva) {
    return new RenewableSpec(keys.with("kva", kva));
  }

  /** The lowest power factors while injecting and absorbing scheduled kvar. */
  public RenewableSpec minPowerFactor(double injecting, double absorbing) {
    return new RenewableSpec(
        keys.with("min_power_factor.injecting", injecting)
            .with("min_power_factor.absorbing", absorbing));
  }

  /** Follows a grid code's volt-var curve, such as "ieee1547-b" or "as4777-a". */
  public RenewableSpec voltVar(String preset) {
    return new RenewableSpec(keys.with("volt_var", preset));
  }

  /**
   * Follows a volt-var curve through points {pu, fraction of its kVA}; a positive fraction injects.
   */
  public RenewableSpec voltVar(double[][] points) {
    return new RenewableSpec(keys.with("volt_var", List.of(points)));
  }

  /** Follows a grid code's volt-watt curve. */
  public RenewableSpec voltWatt(String preset) {
    return new RenewableSpec(keys.with("volt_watt", preset));
  }

  /** Follows a volt-watt curve through points {pu, fraction of its peak output}. */
  public RenewableSpec voltWatt(double[][] points) {
    return new RenewableSpec(keys.with("volt_watt", List.of(points)));
  }
}
