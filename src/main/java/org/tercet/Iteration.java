package org.tercet;

import org.jspecify.annotations.Nullable;
import org.tercet.internal.result.IterationRecord;

/** One step of a solve, as the exact power flow finds it. */
public final class Iteration {
  private final IterationRecord model;

  Iteration(IterationRecord model) {
    this.model = model;
  }

  /** Counted from 1. */
  public int number() {
    return model.number();
  }

  /** The weighted sum of the terms. */
  public double objective() {
    return model.objective();
  }

  /** The worst excess over a limit: in pu of voltage, or as a fraction of any other bound. */
  public double violation() {
    return model.violationPu();
  }

  /** The fraction of the proposed step that was taken. */
  public double stepSize() {
    return model.stepSize();
  }

  /** Whether a line search chose that fraction. */
  public boolean usedLineSearch() {
    return model.lineSearch();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Iteration that && model.equals(that.model);
  }

  @Override
  public int hashCode() {
    return model.hashCode();
  }

  @Override
  public String toString() {
    return "iteration " + number() + ": objective " + objective() + ", violation " + violation();
  }
}
