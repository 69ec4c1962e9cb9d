package org.tercet.internal.job.convex;

/** A way in which the models only approximate a study, so that they give no bound for it. */
enum RelaxationError {
  LOAD_MODEL(
      "%s is not a constant power or impedance at all the voltages that its bus may have; see its"
          + " model, vminpu and vmaxpu",
      "the model draws a straight line through it"),
  PER_PHASE(
      "%s is controlled phase by phase, and so can unbalance the feeder",
      "the model keeps its phases equal"),
  UNBOUNDED(
      "no limit keeps the voltage of bus %s between 0.5 and 1.5 pu",
      "the model assumes that it stays there");

  private final String reason;
  private final String remedy;

  RelaxationError(String reason, String remedy) {
    this.reason = reason;
    this.remedy = remedy;
  }

  /** Why there is no bound. */
  String reason(String subject) {
    return reason.formatted(subject);
  }

  /** What a schedule from the model rests on. */
  String note(String subject) {
    return reason(subject) + ": " + remedy;
  }
}
