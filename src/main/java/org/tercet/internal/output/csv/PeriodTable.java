package org.tercet.internal.output.csv;

import java.io.IOException;
import java.io.Writer;
import org.tercet.internal.text.Csv;

/** A table whose rows each begin with a period. Only the part that starts it has the header. */
final class PeriodTable {
  private final Csv csv;
  private final int first;

  /** {@code columns} names those after the period, with commas between them. */
  PeriodTable(Writer out, FlowPeriods periods, String columns) throws IOException {
    first = periods.first();
    csv = first == 0 ? new Csv(out, ("period," + columns).split(",")) : Csv.continuing(out);
  }

  /** Starts a row, for a period that counts from 0 within this part. */
  Csv row(int period) {
    return csv.whole(first + period + 1L);
  }

  void endRow() throws IOException {
    csv.endRow();
  }
}
