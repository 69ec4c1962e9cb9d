package org.tercet.internal.output.csv;

import java.io.IOException;
import java.io.Writer;
import org.tercet.internal.text.Csv;

/** A table whose rows each begin with a period. Only the part that starts it has the header. */
final class PeriodTable {
  private final Csv csv;
  private final int first;
  private final TimeColumn time;
  private int current;

  /** {@code columns} names those after the period, with commas between them. */
  PeriodTable(Writer out, FlowPeriods periods, String columns) throws IOException {
    first = periods.first();
    time = new TimeColumn(periods.ofStudy().flatMap(result -> result.study().clock()));
    csv = first == 0 ? time.start(out, ("period," + columns).split(",")) : Csv.continuing(out);
  }

  /** Starts a row, for a period that counts from 0 within this part. */
  Csv row(int period) {
    current = period;
    return csv.whole(first + period + 1L);
  }

  void endRow() throws IOException {
    time.endRow(csv, current);
  }
}
