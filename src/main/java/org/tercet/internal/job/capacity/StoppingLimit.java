package org.tercet.internal.job.capacity;

import org.tercet.internal.limit.OperatingLimit;
import org.tercet.internal.powerflow.Diverged;

/**
 * What keeps an envelope or a hosting capacity from being larger, as results name it.
 *
 * @param limit the key of a network's limit, or another cause
 * @param where a node, a conductor, a bus or a connection
 */
public record StoppingLimit(String limit, String where) {
  /** A connection has all that its caps allow. */
  public static final String CAP = "cap";

  public static StoppingLimit of(OperatingLimit limit) {
    return new StoppingLimit(limit.kind().key(), limit.where());
  }

  /** With more, the power flow found no solution. */
  public static StoppingLimit of(Diverged diverged) {
    return new StoppingLimit("no_solution", diverged.bus());
  }
}
