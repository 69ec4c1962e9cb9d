package org.tercet.internal.job.planning.operation;

import org.tercet.internal.powerflow.Diverged;

/** Some period of the year has no power flow, so there is nothing to plan from. */
public final class Collapse extends RuntimeException {
  Collapse(String when, Diverged cause) {
    super(when + ": " + cause.getMessage(), cause);
  }
}
