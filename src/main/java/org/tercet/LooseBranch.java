package org.tercet;

import org.tercet.internal.result.RelaxationGap;

/** A branch in which a convex relaxation is not tight, and so describes no real power flow. */
public final class LooseBranch {
  private final RelaxationGap slack;

  LooseBranch(RelaxationGap slack) {
    this.slack = slack;
  }

  /** From 1. */
  public int period() {
    return slack.period() + 1;
  }

  /** Such as "line.6-7", or "source" for the source's impedance. */
  public String where() {
    return slack.where();
  }

  /** What the relaxation loses there beyond what its own flow and voltage would. */
  public double excessKva() {
    return slack.kva();
  }

  @Override
  public String toString() {
    return where() + " in period " + period() + ": " + excessKva() + " kVA";
  }
}
