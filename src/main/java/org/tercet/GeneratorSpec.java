package org.tercet;

import java.nio.file.Path;
import java.util.List;

/** A dispatchable generator for {@link StudyBuilder}. Each method returns a changed copy. */
public final class GeneratorSpec {
  final Keys keys;

  private GeneratorSpec(Keys keys) {
    this.keys = keys;
  }

  /** A generator on all the phases of a bus. Ratings are totals over its phases. */
  public static GeneratorSpec at(String name, String bus) {
    return new GeneratorSpec(Keys.NONE.with("name", name).with("bus", bus));
  }

  /**
   * One generator on the terminals of each load, named NAME.LOAD. A load may be a pattern with *.
   */
  public static GeneratorSpec atLoads(String name, String... loads) {
    return new GeneratorSpec(Keys.NONE.with("name", name).with("at_loads", List.of(loads)));
  }

  /**
   * One generator for each row of a CSV file whose columns are keys. What is set here is the
   * default.
   */
  public static GeneratorSpec fromFile(Path register) {
    return new GeneratorSpec(Keys.NONE.with("file", register.toAbsolutePath()));
  }

  /** Only these phases, such as "ac". */
  public GeneratorSpec phases(String phases) {
    return new GeneratorSpec(keys.with("phases", phases));
  }

  /** Wye unless set. */
  public GeneratorSpec connection(Connection connection) {
    return new GeneratorSpec(keys.with("connection", connection));
  }

  /** The most it can give. */
  public GeneratorSpec maxKw(double kw) {
    return new GeneratorSpec(keys.with("max_kw", kw));
  }

  /** The least it gives while on; 0 unless set. */
  public GeneratorSpec minKw(double kw) {
    return new GeneratorSpec(keys.with("min_kw", kw));
  }

  /** Its apparent power rating. */
  public GeneratorSpec kva(double kva) {
    return new GeneratorSpec(keys.with("kva", kva));
  }

  /** The lowest power factors while injecting and absorbing kvar. */
  public GeneratorSpec minPowerFactor(double injecting, double absorbing) {
    return new GeneratorSpec(
        keys.with("min_power_factor.injecting", injecting)
            .with("min_power_factor.absorbing", absorbing));
  }

  /** Fixed bounds on its reactive power while it is on; positive kvar flows into the network. */
  public GeneratorSpec kvarRange(double minKvar, double maxKvar) {
    return new GeneratorSpec(keys.with("min_kvar", minKvar).with("max_kvar", maxKvar));
  }

  /** The cost per hour while on: fixed + linear × kW + quadratic × kW². */
  public GeneratorSpec cost(double fixed, double linear, double quadratic) {
    return new GeneratorSpec(
        keys.with("cost.fixed", fixed)
            .with("cost.linear", linear)
            .with("cost.quadratic", quadratic));
  }

  /** How many equal secants stand for the cost curve; 1 unless set, and 0 keeps it exact. */
  public GeneratorSpec costBlocks(int blocks) {
    return new GeneratorSpec(keys.with("cost.blocks", blocks));
  }

  /** The cost of each start. */
  public GeneratorSpec startupCost(double cost) {
    return new GeneratorSpec(keys.with("startup_cost", cost));
  }

  /** Whether it runs before the first period; not unless set. */
  public GeneratorSpec initiallyOn(boolean on) {
    return new GeneratorSpec(keys.with("initially_on", on));
  }

  /** Whether it must run in every period. */
  public GeneratorSpec mustRun(boolean mustRun) {
    return new GeneratorSpec(keys.with("must_run", mustRun));
  }

  /** How long it stays on once started. */
  public GeneratorSpec minUpHours(double hours) {
    return new GeneratorSpec(keys.with("min_up_hours", hours));
  }

  /** How long it stays off once stopped. */
  public GeneratorSpec minDownHours(double hours) {
    return new GeneratorSpec(keys.with("min_down_hours", hours));
  }

  /** How fast its output may change. */
  public GeneratorSpec rampKwPerHour(double kw) {
    return new GeneratorSpec(keys.with("ramp_kw_per_hour", kw));
  }

  /** What it emits. */
  public GeneratorSpec emissionsKgPerKwh(double kg) {
    return new GeneratorSpec(keys.with("emissions_kg_per_kwh", kg));
  }
}
