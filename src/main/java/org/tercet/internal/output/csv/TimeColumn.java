package org.tercet.internal.output.csv;

import java.io.IOException;
import java.io.Writer;
import java.util.Optional;
import java.util.stream.Stream;
import org.tercet.internal.text.Csv;
import org.tercet.internal.time.StudyClock;

/** The last column of a table by period, which is there only if the study has a clock. */
public final class TimeColumn {
  private final Optional<StudyClock> clock;
  private int stamped = -1;
  private Csv.Cells stamp = Csv.cells();

  public TimeColumn(Optional<StudyClock> clock) {
    this.clock = clock;
  }

  /** Starts a table that has these columns before it. */
  public Csv start(Writer out, String... columns) throws IOException {
    return new Csv(
        out, Stream.concat(Stream.of(columns), clock.stream().map(any -> "time")).toList());
  }

  /** Ends a row with the start of its period, which counts from 0. */
  public void endRow(Csv row, int period) throws IOException {
    if (period != stamped && clock.isPresent()) {
      stamp = Csv.cells(clock.get().stamp(period));
      stamped = period;
    }
    row.add(stamp).endRow();
  }
}
