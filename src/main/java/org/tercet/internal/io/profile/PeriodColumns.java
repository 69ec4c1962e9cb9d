package org.tercet.internal.io.profile;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import org.tercet.internal.input.Mistake;
import org.tercet.internal.input.Mistakes;
import org.tercet.internal.input.Place;
import org.tercet.internal.input.tree.Range;
import org.tercet.internal.io.timeline.RowShares;
import org.tercet.internal.text.Text;
import org.tercet.internal.time.TimeSeries;

/** A file's columns, brought to a study's periods. */
final class PeriodColumns {
  private static final Pattern MISSING = Pattern.compile("(?i)|-+|\\?|#?n/?[ae]|nan|null|none");

  private final ProfileFile file;
  private final RowShares shares;
  private final BitSet usedRows;

  PeriodColumns(ProfileFile file, RowShares shares) {
    this.file = file;
    this.shares = shares;
    usedRows = shares.usedRows();
  }

  Profiles table() {
    return file.table();
  }

  Path path() {
    return file.source().file();
  }

  /**
   * A column, named in any letter case. What was filled in or clipped is noted.
   *
   * @throws BadInput if there is no such column, or a cell that is used is not a number within the
   *     range
   */
  TimeSeries series(String column, Range range, Place namedAt, Mistakes notes) {
    Profiles table = file.table();
    int index = table.indexOf(column, namedAt);
    String name = table.names().get(index);

    double[] values = table.values(index);
    if (!allWithin(values, range)) {
      mend(values, index, range, notes);
    }
    return TimeSeries.ofColumn(name, shares.means(values));
  }

  private boolean allWithin(double[] values, Range range) {
    for (int row = usedRows.nextSetBit(0); row >= 0; row = usedRows.nextSetBit(row + 1)) {
      if (!range.contains(values[row])) {
        return false;
      }
    }
    return true;
  }

  /** Fills in and clips what it may, and refuses the rest. */
  private void mend(double[] values, int index, Range range, Mistakes notes) {
    Profiles table = file.table();
    String subject = "column '" + table.names().get(index) + "': ";
    int[] empty = usedRows.stream().filter(row -> Double.isNaN(values[row])).toArray();
    if (file.source().fillsGaps() && empty.length > 0) {
      shares.timeline().interpolate(values, row -> isMissing(table.cell(row, index)));
      notes.warn(
          table.place(empty[0]),
          subject + Text.count(empty.length, "missing value") + " interpolated, from this row on");
    }
    Clipping.apply(values, usedRows, range)
        .ifPresent(clipped -> notes.warn(table.place(clipped.first()), subject + clipped.note()));
    List<Mistake> mistakes =
        usedRows.stream()
            .filter(row -> !range.contains(values[row]))
            .mapToObj(
                row ->
                    new Mistake(
                        table.place(row),
                        subject
                            + (Double.isNaN(values[row])
                                ? whyNoNumber(table.cell(row, index))
                                : range.complaint(values[row]))))
            .toList();
    if (!mistakes.isEmpty()) {
      throw Profiles.refusal(mistakes);
    }
  }

  private static boolean isMissing(String cell) {
    return MISSING.matcher(cell).matches();
  }

  private String whyNoNumber(String cell) {
    if (DecimalStyle.isNumber(cell)) {
      return "'"
          + cell
          + "' could have a decimal mark or a thousands separator; save the file with decimal points and no separators";
    }
    return (cell.isEmpty()
            ? "the cell is empty"
            : "'"
                + (cell.length() > 40 ? cell.substring(0, 40) + "..." : cell)
                + "' is not a number")
        + (!isMissing(cell)
            ? ""
            : file.source().fillsGaps()
                ? ", and it has no neighbour on one side to interpolate from"
                : "; 'gaps: interpolate' fills it in");
  }
}
