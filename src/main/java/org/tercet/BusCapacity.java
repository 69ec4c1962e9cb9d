package org.tercet;

import org.tercet.internal.job.capacity.hosting.HostedPlant;

/** The most generation, or the most load, that can be added at one bus. */
public final class BusCapacity {
  private final HostedPlant plant;

  BusCapacity(HostedPlant plant) {
    this.plant = plant;
  }

  /** In lower case. */
  public String bus() {
    return plant.bus();
  }

  /** Those that share the power, such as "ac". */
  public String phases() {
    return plant.phases();
  }

  /** "generation" or "load". */
  public String direction() {
    return plant.kind().key();
  }

  /** Over all those phases. */
  public double kw() {
    return plant.kw();
  }

  /**
   * What stops more: a limit as in {@link Violation#limit}, "voltage_change", "max_kw" or
   * "no_solution".
   */
  public String limit() {
    return plant.stop().limit();
  }

  /** The place of that limit. */
  public String where() {
    return plant.stop().where();
  }

  /** In which it is met, counted from 1. */
  public int period() {
    return plant.period() + 1;
  }

  @Override
  public String toString() {
    return "bus "
        + bus()
        + ", "
        + direction()
        + ": "
        + kw()
        + " kW; "
        + limit()
        + " at "
        + where()
        + " in period "
        + period();
  }
}
