package org.tercet.benchmarks;

/** The public feeders and their studies, as paths under the folder that {@code --shared} names. */
final class Inputs {
  static final String IEEE123 = "conformance/cases/ieee123.dss";
  static final String IEEE8500 = "conformance/cases/ieee8500-unbalanced.dss";
  static final String IEEE123_DAY = "studies/ieee123-day.yaml";
  static final String IEEE8500_DAY = "studies/ieee8500-day.yaml";

  // Found by an independent optimiser that ran on OpenDSS.
  static final double IEEE13_OPTIMUM = 1118.230;
  static final double IEEE123_OPTIMUM = 6788.185;

  /** The objective in OpenDSS with generators and batteries idle. */
  static final double IEEE8500_IDLE = 28081;

  // Found by release 0.1.0, with dense sensitivities.
  static final double HOMES_137_OPTIMUM = 13394.684;
  static final double HOMES_274_OPTIMUM = 12470.821;
  static final double EUROPEAN_LV_OPTIMUM = -189.0636;

  private Inputs() {}

  /** EPRI Ckt5 with solar and a battery at 137, 274 or 1,372 homes. */
  static String homes(int count) {
    return "studies/ckt5-homes-" + count + ".yaml";
  }
}
