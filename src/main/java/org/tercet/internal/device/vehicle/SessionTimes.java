package org.tercet.internal.device.vehicle;

import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tercet.internal.input.Mistakes;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Tree;
import org.tercet.internal.io.profile.SeriesReader;

/** Reads the times of one list of sessions, in periods from the study's start. */
final class SessionTimes {
  /** A number up to this far past the study's end is a period; a greater one is a time. */
  static final int MOST_PERIODS_PAST = 10_000;

  private static final Pattern YEAR_LAST =
      Pattern.compile("(\\d{1,2})([-/.])(\\d{1,2})\\2(\\d{4})(.*)");
  private static final int MONTHS = 12;

  private final SeriesReader horizon;

  /** What the list's own dates prove, as 25/06 does, so that 06/03 is read as the others are. */
  private final boolean dayFirst;

  private final boolean monthFirst;

  SessionTimes(List<Field> rows, SeriesReader horizon) {
    this.horizon = horizon;
    List<Matcher> dates =
        rows.stream()
            .flatMap(row -> Stream.of(row.get("arrive"), row.get("depart")))
            .map(SessionTimes::date)
            .filter(Matcher::matches)
            .toList();
    dayFirst = dates.stream().anyMatch(date -> Integer.parseInt(date.group(1)) > MONTHS);
    monthFirst = dates.stream().anyMatch(date -> Integer.parseInt(date.group(3)) > MONTHS);
  }

  /**
   * NaN after a mistake.
   *
   * @param notBefore a time with no date is the first such from then on
   */
  double read(Field time, double notBefore) {
    if (!time.require()) {
      return Double.NaN;
    }
    if (time.asNumber() <= horizon.periods() + MOST_PERIODS_PAST) {
      OptionalInt period = time.optionalInteger(1, Integer.MAX_VALUE);
      return period.isPresent() ? period.getAsInt() - 1 : Double.NaN;
    }
    Matcher date = date(time);
    if (dayFirst != monthFirst && date.matches()) {
      String yearFirst = date.replaceFirst(dayFirst ? "$4-$3-$1$5" : "$4-$1-$3$5");
      double periods =
          horizon.periodsFromStart(Field.of(Tree.of(yearFirst), "", new Mistakes()), notBefore);
      if (!Double.isNaN(periods)) {
        return periods;
      }
    }
    return horizon.periodsFromStart(time, notBefore);
  }

  private static Matcher date(Field time) {
    return YEAR_LAST.matcher(
        time.tree().orElse(null) instanceof Tree.Scalar written ? written.text().strip() : "");
  }
}
