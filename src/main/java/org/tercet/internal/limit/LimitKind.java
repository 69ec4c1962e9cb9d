package org.tercet.internal.limit;

import java.util.Locale;

/** The limits of the network. Devices' own limits always hold and are not among them. */
public enum LimitKind {
  MIN_VOLTAGE("pu"),
  MAX_VOLTAGE("pu"),
  UNBALANCE("%"),
  AMPACITY("A"),
  MAX_KVA("kVA"),
  MAX_EXPORT("kW");

  private final String unit;

  LimitKind(String unit) {
    this.unit = unit;
  }

  /** The limit's name in results. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String unit() {
    return unit;
  }
}
