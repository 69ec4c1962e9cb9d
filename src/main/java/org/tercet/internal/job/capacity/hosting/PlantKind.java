package org.tercet.internal.job.capacity.hosting;

import java.util.Locale;

/** What is added at a bus. */
public enum PlantKind {
  GENERATION(1),
  LOAD(-1);

  /** The kW that one kW of the plant injects. */
  final int sign;

  PlantKind(int sign) {
    this.sign = sign;
  }

  /** The {@code direction} of results. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
