package org.tercet.internal.limit;

import java.util.Locale;

/** The limits of the network. Devices' own limits always hold and are not among them. */
public enum LimitKind {
  MIN_VOLTAGE("pu", "Voltage", "minimum voltage", "Minimum voltage"),
  MAX_VOLTAGE("pu", "Voltage", "maximum voltage", "Maximum voltage"),
  UNBALANCE("%", "Unbalance", "unbalance", "Unbalance"),
  AMPACITY("A", "Current", "ampacity", "Ampacity"),
  MAX_KVA("kVA", "Apparent power", "kVA", "Substation rating"),
  MAX_EXPORT("kW", "Export", "export", "Export limit"),
  MAX_IMPORT("kW", "Import", "import", "Import limit"),
  NEUTRAL_VOLTAGE("pu", "Neutral voltage", "neutral voltage", "Neutral voltage"),
  BRANCH_KVA("kVA", "Apparent power", "branch kVA", "Branch rating");

  private final String unit;
  private final String quantity;
  private final String noun;
  private final String title;

  LimitKind(String unit, String quantity, String noun, String title) {
    this.unit = unit;
    this.quantity = quantity;
    this.noun = noun;
    this.title = title;
  }

  /** What is limited, to begin a sentence. */
  public String quantity() {
    return quantity;
  }

  /** The limit's name within a sentence. */
  public String noun() {
    return noun;
  }

  /** Its name in the report's tables. */
  public String title() {
    return title;
  }

  /** The limit's name in results. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String unit() {
    return unit;
  }
}
