package org.tercet;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.tercet.internal.input.tree.Range;
import org.tercet.internal.input.tree.Tree;

/**
 * What is known at the start of a period. What it leaves out follows the previous plan. Each {@code
 * with} method returns a changed copy; names and values are checked by {@link Redispatch#tick}.
 */
public final class Measurement {
  final Tree.Mapping line;

  private Measurement(Tree.Mapping line) {
    this.line = line;
  }

  /** The start of a period, counted from 1, with everything as planned. */
  public static Measurement at(int period) {
    return new Measurement(Tree.Mapping.EMPTY.with("period", period));
  }

  /**
   * The period in which a time lies, such as "2025-06-03T18:00" or "18:00", by the study's clock.
   */
  public static Measurement at(String time) {
    return new Measurement(Tree.Mapping.EMPTY.with("time", time));
  }

  /** The energy stored in each of many devices, in place of any given before. */
  public Measurement withEnergiesKwh(Map<String, Double> byStorage) {
    return new Measurement(line.with("energy_kwh", new TreeMap<>(byStorage)));
  }

  /** The energy stored in a device, over all its phases. */
  public Measurement withEnergyKwh(String storage, double kwh) {
    return with("energy_kwh", storage, kwh);
  }

  /** The energy stored on one phase of a device: "a", "b" or "c". */
  public Measurement withEnergyKwh(String storage, String phase, double kwh) {
    return with("energy_kwh", storage, table(table(line, "energy_kwh"), storage).with(phase, kwh));
  }

  /** Whether a generator is running. */
  public Measurement withOn(String generator, boolean on) {
    return with("on", generator, on);
  }

  /** A generator's output, from which its ramp starts. It also says whether the unit runs. */
  public Measurement withKw(String generator, double kw) {
    return with("kw", generator, kw);
  }

  /** A line of the feeder, such as "line.sw1", that is closed or open until said otherwise. */
  public Measurement withSwitch(String line, boolean closed) {
    return with("switches", line, closed ? "closed" : "open");
  }

  /** The voltage at a node such as "611.c", under the setpoints that are still in force. */
  public Measurement withVoltagePu(String node, double pu) {
    return with("voltage_pu", node, pu);
  }

  /** The peak that each of the study's demand charges has billed so far. */
  public Measurement withPeaksSoFarKw(double... kw) {
    return new Measurement(line.with("peak_so_far_kw", kw));
  }

  /**
   * A car that is at a charger now. It leaves at the start of a period, and is to gain this energy.
   */
  public Measurement withArrival(String vehicle, int departPeriod, double kwh) {
    return with("arrivals", vehicle, Map.of("depart", departPeriod, "kwh", kwh));
  }

  /** The same, for a car that may feed back from the energy that its battery holds now. */
  public Measurement withArrival(String vehicle, int departPeriod, double kwh, double heldKwh) {
    return with(
        "arrivals", vehicle, Map.of("depart", departPeriod, "kwh", kwh, "arrival_kwh", heldKwh));
  }

  /** The chargers whose car has left early, or has not come. */
  public Measurement withDepartures(String... vehicles) {
    return new Measurement(line.with("departures", List.of(vehicles)));
  }

  /** A regulator's tap in steps from neutral, or a capacitor's closed steps. */
  public Measurement withPosition(String device, int position) {
    return with("positions", device, position);
  }

  /** New values of a profile column, one for each period from this one on, as far as they go. */
  public Measurement withForecast(String column, double... values) {
    return with("forecast", column, values);
  }

  /** All the devices that cannot be used, until a later measurement names others or none. */
  public Measurement withUnavailable(String... devices) {
    return new Measurement(line.with("unavailable", List.of(devices)));
  }

  /** The time that this tick may take. */
  public Measurement withDeadline(Duration deadline) {
    return new Measurement(
        line.with("deadline_ms", Math.min(millis(deadline), Range.NOT_NEGATIVE.max())));
  }

  static double millis(Duration time) {
    return 1e3 * time.toSeconds() + time.toNanosPart() / 1e6;
  }

  private Measurement with(String key, String name, Object value) {
    return new Measurement(line.with(key, table(line, key).with(name, value)));
  }

  private static Tree.Mapping table(Tree.Mapping outer, String key) {
    return outer.get(key).orElse(null) instanceof Tree.Mapping inner ? inner : Tree.Mapping.EMPTY;
  }
}
