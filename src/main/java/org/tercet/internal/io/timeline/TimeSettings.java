package org.tercet.internal.io.timeline;

import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.tercet.internal.time.DateOrder;

/**
 * What a study says of a file's times.
 *
 * @param columns those that hold the time; none to have them found
 */
public record TimeSettings(
    List<String> columns,
    Optional<StampMeaning> stamps,
    Optional<ZoneId> zone,
    Optional<DateOrder> dates) {
  /** Which moment of its interval a row's time gives, if any. */
  public enum StampMeaning {
    START,
    END,
    IGNORE
  }
}
