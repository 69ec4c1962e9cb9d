package org.tercet.internal.io.timeline;

import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tercet.internal.input.Mistake;
import org.tercet.internal.input.Numbers;
import org.tercet.internal.time.WrittenTime;

/** Says what is wrong between two rows that are neighbours in time, and which key settles it. */
record TimeFlaws(RowTimes written, Optional<ZoneId> zone) {
  Mistake describe(Timeline.Flaw flaw, int before, int row, long apartMillis, long stepMillis) {
    String time = "'" + written.text(row) + "'";
    int otherLine = written.sheet.place(before).line();
    String cause =
        flaw == Timeline.Flaw.REPEAT
            ? time + " is the same time as line " + otherLine + repeatCure(before, row)
            : time
                + " comes "
                + minutes(apartMillis)
                + " after line "
                + otherLine
                + ", where rows are "
                + minutes(stepMillis)
                + " apart"
                + "; 'gaps: interpolate' "
                + (flaw == Timeline.Flaw.GAP ? "fills gaps" : "accepts uneven steps")
                + (apartMillis - stepMillis == WrittenTime.HOUR_MILLIS ? clockChangeCure() : "");
    return new Mistake(written.sheet.place(row), cause);
  }

  private String repeatCure(int before, int row) {
    if (zone.isPresent()
        && written.isDated()
        && !written.hasAllOffsets()
        && IntStream.of(before, row)
            .anyMatch(
                each ->
                    Zones.skips(
                        zone, WrittenTime.wallTime(written.times.get(each).wallMillis())))) {
      return " in "
          + zone.get()
          + ", where the clocks go forward; if the file's do not, give it a 'time_zone' such as \"+01:00\"";
    }
    Sheet sheet = written.sheet;
    List<Integer> own = written.columns.all().stream().map(StampColumn::index).toList();
    // A column that takes few values tells blocks of rows apart; a measurement takes many.
    long times = written.times.stream().distinct().count();
    long blocks = (sheet.rows() + times - 1) / times;
    boolean longForm = sheet.rows() >= 1.5 * times;
    return IntStream.range(0, sheet.names().size())
        .filter(
            column ->
                longForm
                    && !own.contains(column)
                    && !sheet.cell(before, column).equals(sheet.cell(row, column)))
        .filter(
            column ->
                IntStream.range(0, sheet.rows())
                        .mapToObj(each -> sheet.cell(each, column))
                        .distinct()
                        .limit(blocks + 1)
                        .count()
                    <= blocks)
        .boxed()
        .min(
            Comparator.comparing(
                column -> !Double.isNaN(Numbers.parse(sheet.cell(before, column)))))
        .map(
            column ->
                "; column '"
                    + sheet.names().get(column)
                    + "' tells them apart, so pick rows with 'where: {"
                    + sheet.names().get(column)
                    + ": "
                    + sheet.cell(before, column)
                    + "}'")
        .orElse("; remove one, or pick rows with 'where'" + clockChangeCure());
  }

  private String clockChangeCure() {
    return zone.isEmpty() && written.isDated()
        ? ", and if the clocks change here, set 'time_zone'"
        : "";
  }

  private static String minutes(long millis) {
    return Numbers.text((double) millis / WrittenTime.MINUTE_MILLIS) + " minutes";
  }
}
