package org.tercet.cli;

import org.tercet.Status;

/** What scripts can rely on. */
final class ExitCode {
  static final int DONE = 0;
  static final int DEFECT = 1;
  static final int BAD_INPUT = 2;
  static final int INFEASIBLE = 3;
  static final int NO_ANSWER = 4;

  private ExitCode() {}

  static int of(Status status) {
    return switch (status) {
      case CONVERGED, FEASIBLE -> DONE;
      case INFEASIBLE -> INFEASIBLE;
      case FAILED -> NO_ANSWER;
    };
  }
}
