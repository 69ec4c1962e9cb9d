package org.tercet.internal.job.sweep;

import java.io.Serializable;

/**
 * A run that has ended.
 *
 * @param handover the schedule that the next run of its chain starts from; empty if there is none
 */
public record Finished(int run, Score score, double[] handover) implements Serializable {
  public Finished withoutHandover() {
    return new Finished(run, score, new double[0]);
  }
}
