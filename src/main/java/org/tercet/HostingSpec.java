package org.tercet;

import java.util.List;

/** How a {@link StudyBuilder}'s hosting capacity is found. Each method returns a changed copy. */
public final class HostingSpec {
  final Keys keys;

  private HostingSpec(Keys keys) {
    this.keys = keys;
  }

  /** Every bus, at unity power factor. */
  public static HostingSpec defaults() {
    return new HostingSpec(Keys.NONE);
  }

  /** Only these buses, by their names or by patterns with *. */
  public HostingSpec buses(String... buses) {
    return new HostingSpec(keys.with("buses", List.of(buses)));
  }

  /**
   * If it is positive, kvar flows the same way as kW; a generator that absorbs has a negative one.
   */
  public HostingSpec powerFactor(double factor) {
    return new HostingSpec(keys.with("power_factor", factor));
  }

  /** Where the search ends; 100,000 kW unless set. */
  public HostingSpec maxKw(double kw) {
    return new HostingSpec(keys.with("max_kw", kw));
  }

  /** The most that any voltage may change when the plant trips. */
  public HostingSpec voltageChangePercent(double percent) {
    return new HostingSpec(keys.with("voltage_change_percent", percent));
  }

  /** How much further a limit that is already broken may be exceeded; 0.0001 unless set. */
  public HostingSpec worseningPu(double pu) {
    return new HostingSpec(keys.with("worsening_pu", pu));
  }
}
