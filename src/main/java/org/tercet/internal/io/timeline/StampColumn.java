package org.tercet.internal.io.timeline;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.input.Numbers;
import org.tercet.internal.time.DateOrder;
import org.tercet.internal.time.TimeText;
import org.tercet.internal.time.WrittenTime;

/**
 * A column that holds a time or a part of one, known by a sample of its cells and by its name.
 *
 * @param ranged whether each cell holds a start and an end
 * @param distinct how many different cells the sample has
 */
record StampColumn(int index, String name, TimePart part, boolean ranged, long distinct) {
  /** A stamp has both a date and a time of day. An interval is numbered within its hour or day. */
  enum TimePart {
    STAMP,
    DATE,
    TIME_OF_DAY,
    YEAR,
    MONTH,
    DAY,
    HOUR,
    MINUTE,
    INTERVAL
  }

  private static final int SAMPLED_ROWS = 30;
  private static final Pattern TIME_NAME =
      Pattern.compile(
          ".*(time|date|stamp|epoch|unix|utc|zeit|datum|start|begin).*|ts?|dt|day|from|to|(.* )?end");
  private static final Pattern END_NAME =
      Pattern.compile(".*(?<!week|cal|tr|s[pl])end.*|he|(.* )?(to|until|bis)( .*)?");
  private static final Pattern START_NAME =
      Pattern.compile(".*(start|begin).*|(.* )?(from|von)( .*)?");
  private static final Pattern RANGE =
      Pattern.compile(
          "(.+?)(?: +(?:-|to|bis) +| ?\u2013 ?|/(?=\\d{4}-\\d\\d-)|-(?=\\d\\d?:\\d\\d(?::\\d\\d)?(?: ?[AaPp][Mm])?$))(.+)");
  private static final Pattern COUNT =
      Pattern.compile("(?i)(?:he?|q)? ?(\\d{1,4}(?:[.,]\\d+)?) ?(?:[abx*h]|[-\u2013] ?\\d\\d?)?");
  private static final Map<TimePart, Pattern> COUNTED_NAMES =
      new EnumMap<>(
          Map.of(
              TimePart.YEAR, Pattern.compile("year|yr|jahr"),
              TimePart.MONTH, Pattern.compile("month|mo|monat"),
              TimePart.DAY, Pattern.compile("day|dy|tag"),
              TimePart.HOUR,
                  Pattern.compile(
                      "(opr|delivery|trade|trading|local)? ?(hours?|hr|he|h|stunde|heure|hora|ora) ?(of ?(the )?day|end(ing)?|begin(ning)?|start(ing)?)?( [a-z]{1,4})?"),
              TimePart.MINUTE, Pattern.compile("minute|min"),
              TimePart.INTERVAL,
                  Pattern.compile(
                      "(opr|delivery|settlement|trading)? ?(interval|period|quarter|slot) ?(id|no|number)?|sp")));

  /**
   * Empty if the column holds no time.
   *
   * @param named whether the study says that it does
   */
  static Optional<StampColumn> of(Sheet sheet, int index, boolean named) {
    String name = sheet.names().get(index);
    List<String> sample =
        IntStream.range(0, SAMPLED_ROWS)
            .flatMap(i -> IntStream.of(i, (int) ((long) i * sheet.rows() / SAMPLED_ROWS)))
            .filter(row -> row < sheet.rows())
            .distinct()
            .sorted()
            .mapToObj(row -> sheet.cell(row, index))
            .filter(cell -> !cell.isEmpty())
            .toList();
    long distinct = sample.stream().distinct().count();
    boolean numbers = sample.stream().allMatch(cell -> !Double.isNaN(number(cell)));
    if (!numbers
        || countsEpochMinutes(sample)
        || ((named || TIME_NAME.matcher(words(name)).matches()) && !countsSeconds(sample))) {
      for (boolean ranged : new boolean[] {false, true}) {
        Optional<TimePart> part = writtenPart(sample, ranged);
        if (part.isPresent()) {
          return Optional.of(new StampColumn(index, name, part.get(), ranged, distinct));
        }
      }
    }
    if (2 * sample.stream().filter(cell -> COUNT.matcher(cell).matches()).count()
        <= sample.size()) {
      return Optional.empty();
    }
    return COUNTED_NAMES.entrySet().stream()
        .filter(known -> known.getValue().matcher(words(name)).matches())
        .map(Map.Entry::getKey)
        .findFirst()
        .or(
            () ->
                named
                    ? Optional.of(
                        sample.stream().anyMatch(cell -> count(cell) > 25)
                            ? TimePart.INTERVAL
                            : TimePart.HOUR)
                    : Optional.empty())
        .map(part -> new StampColumn(index, name, part, false, distinct));
  }

  /** Whole minutes since 1970 need no name to be known. */
  private static boolean countsEpochMinutes(List<String> sample) {
    return sample.stream().distinct().count() > 1
        && sample.stream()
            .mapToDouble(StampColumn::number)
            .allMatch(value -> value > 1e9 && value % 60 == 0);
  }

  /** Seconds of a day look like a spreadsheet's days, but lie further apart. */
  private static boolean countsSeconds(List<String> sample) {
    double[] values =
        sample.stream().mapToDouble(StampColumn::number).distinct().sorted().toArray();
    return values.length > 1
        && values[0] < 1e6
        && IntStream.range(1, values.length).allMatch(i -> values[i] - values[i - 1] > 1);
  }

  private static Optional<TimePart> writtenPart(List<String> sample, boolean ranged) {
    List<WrittenTime> times =
        sample.stream()
            .flatMap(
                cell ->
                    Stream.of(DateOrder.values())
                        .flatMap(order -> Stream.ofNullable(start(cell, ranged, order)))
                        .limit(1))
            .toList();
    // In 06:00-07:00 the end reads as an offset from UTC, but one that changes from row to row.
    boolean falseOffsets =
        !ranged
            && (times.stream().map(WrittenTime::offset).filter(Objects::nonNull).distinct().count()
                    > (times.size() == 2 ? 1 : 2)
                || times.stream()
                    .anyMatch(
                        time ->
                            time.date() == null
                                && time.offset() != null
                                && time.offset().getTotalSeconds() < 0));
    if (2 * times.size() <= sample.size() || falseOffsets) {
      return Optional.empty();
    }
    if (times.get(0).date() == null) {
      return Optional.of(TimePart.TIME_OF_DAY);
    }
    return Optional.of(
        times.stream().allMatch(time -> time.millisOfDay() == 0) ? TimePart.DATE : TimePart.STAMP);
  }

  /** The cell's time, or the start of its range; null if it has none. */
  @Nullable WrittenTime time(String cell, DateOrder order) {
    return start(cell, ranged, order);
  }

  /** Null unless the cell is a range. */
  @Nullable WrittenTime rangeEnd(String cell, DateOrder order) {
    return ranged ? side(cell, 2, order) : null;
  }

  private static @Nullable WrittenTime start(String cell, boolean ranged, DateOrder order) {
    if (ranged) {
      return side(cell, 1, order);
    }
    double number = number(cell);
    // Ten digits are an epoch time, unless they begin like a year of this century.
    boolean compact =
        cell.startsWith("20")
            || cell.length() == 8
            || (cell.length() >= 12 && cell.length() % 2 == 0 && cell.startsWith("19"));
    WrittenTime time = Double.isNaN(number) || compact ? TimeText.parse(cell, order) : null;
    return time != null ? time : number < 1e6 ? TimeText.serial(number) : TimeText.epoch(number);
  }

  private static @Nullable WrittenTime side(String cell, int side, DateOrder order) {
    Matcher range = RANGE.matcher(cell);
    return range.matches() ? TimeText.parse(range.group(side), order) : null;
  }

  /** The number in a cell such as 7, HE07 or 06-07; NaN if there is none. */
  static double count(String cell) {
    Matcher count = COUNT.matcher(cell);
    return count.matches() ? number(count.group(1)) : Double.NaN;
  }

  private static double number(String cell) {
    return cell.indexOf(':') >= 0 ? Double.NaN : Numbers.parse(cell.replace(',', '.'));
  }

  boolean namesEnd() {
    return !ranged && END_NAME.matcher(words(name)).matches() && !namesStart();
  }

  boolean namesStart() {
    return START_NAME.matcher(words(name)).matches();
  }

  private static String words(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z]+", " ").strip();
  }
}
