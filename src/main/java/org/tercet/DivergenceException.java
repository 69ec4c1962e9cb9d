package org.tercet;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.output.folder.Report;
import org.tercet.internal.result.Ending;

/** A power flow that found no solution. The message names the period and the worst node. */
public final class DivergenceException extends TercetException {
  DivergenceException(@Nullable String message, RuntimeException cause) {
    super(message, cause);
  }

  /** The failure as results, which hold a summary and no other file. */
  public Results results() {
    String message = String.valueOf(getMessage());
    return new Reported(
        new Report.Plain(Ending.FAILED, message, Map.of("message", message), List.of()));
  }
}
