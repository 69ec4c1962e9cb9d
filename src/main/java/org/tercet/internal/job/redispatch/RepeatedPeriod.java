package org.tercet.internal.job.redispatch;

import org.tercet.internal.job.redispatch.tick.Answer;

/** A repeat of the line that was answered last, whose sender may never have had that answer. */
public final class RepeatedPeriod extends RuntimeException {
  private final transient Answer standing;

  RepeatedPeriod(Answer standing) {
    super("period: " + (standing.period() + 1) + " has been answered already");
    this.standing = standing;
  }

  public Answer standing() {
    return standing;
  }
}
