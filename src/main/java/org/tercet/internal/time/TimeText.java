package org.tercet.internal.time;

import static java.util.Map.entry;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.input.Numbers;

/** Reads dates and times in the spellings that markets, meters and spreadsheets write. */
public final class TimeText {
  private static final String PLAIN_ISO = "0000-00-00T00:00:00";
  private static final Pattern YEAR_FIRST =
      Pattern.compile("(\\d{4})[-/.](\\d\\d?)[-/.](\\d\\d?)(?!\\d)");
  private static final Pattern YEAR_LAST =
      Pattern.compile("(\\d\\d?)([-/.]) ?(\\d\\d?)\\2 ?(\\d{4}|\\d\\d)(?![\\d:])");
  private static final Pattern COMPACT =
      Pattern.compile(
          "((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)(?:[Tt:_ ]?(\\d\\d)(\\d\\d)?(\\d\\d)?(?![\\d:])|(?!\\d))");
  private static final Pattern DAY_MONTH =
      Pattern.compile("(\\d\\d?)[-/. ]{0,2}(\\p{Alpha}{3,9})[-/., ]{0,2}(\\d{4}|\\d\\d)(?!\\d)");
  private static final Pattern MONTH_DAY =
      Pattern.compile("(\\p{Alpha}{3,9})\\.?[- ](\\d\\d?),?[- ](\\d{4})");
  private static final Pattern WEEKDAY =
      Pattern.compile("(?i)(mon|tue|wed|thu|fri|sat|sun)[a-z]*[.,]? +");
  private static final Pattern TIME =
      Pattern.compile(
          "(?i)[T_,:; ]*+(?<hour>\\d\\d?)(?:[:h.](?<minute>\\d\\d)(?:[:.](?<second>\\d\\d(?:[.,]\\d{1,9})?))?)?"
              + " ?(?:(?<half>[ap])\\.?m\\.?)? ?(?<zone>.*)");
  private static final Pattern OFFSET =
      Pattern.compile(
          "(?:UTC|GMT)? ?([-+])(\\d\\d?)(?::?(\\d\\d))?(?: ?[A-Z]{3,4}|\\[[\\w/+-]+\\])?");

  /** Hours east of Greenwich. */
  private static final Map<String, Integer> ABBREVIATIONS =
      Map.ofEntries(
          entry("Z", 0),
          entry("UTC", 0),
          entry("GMT", 0),
          entry("WET", 0),
          entry("WEST", 1),
          entry("BST", 1),
          entry("CET", 1),
          entry("CEST", 2),
          entry("MEZ", 1),
          entry("MESZ", 2),
          entry("EET", 2),
          entry("EEST", 3),
          entry("EST", -5),
          entry("EDT", -4),
          entry("CST", -6),
          entry("CDT", -5),
          entry("MST", -7),
          entry("MDT", -6),
          entry("PST", -8),
          entry("PDT", -7),
          entry("AEST", 10),
          entry("AEDT", 11),
          entry("NZST", 12),
          entry("NZDT", 13));

  /** The day on which spreadsheets start counting, from 1970. */
  private static final long SERIAL_EPOCH_DAY = -25_569;

  private TimeText() {}

  /** A date, a time of day or both; null for anything else. A date with dots has its day first. */
  public static @Nullable WrittenTime parse(String text, DateOrder order) {
    try {
      return read(text.strip(), order);
    } catch (DateTimeException noSuchDate) {
      return null;
    }
  }

  /**
   * What a lone text can mean: nothing, one time, or two if either its day or its month may be
   * first.
   */
  public static List<WrittenTime> readings(String text) {
    List<WrittenTime> readings =
        Stream.of(DateOrder.values())
            .flatMap(order -> Stream.ofNullable(parse(text, order)))
            .distinct()
            .toList();
    return readings.isEmpty() ? Stream.ofNullable(epoch(Numbers.parse(text))).toList() : readings;
  }

  /** Whether the order of day and month can matter to the text. */
  public static boolean dependsOnOrder(String text) {
    return YEAR_LAST.matcher(withoutWeekday(text)).lookingAt();
  }

  /**
   * Seconds since 1970, or a thousandth, millionth or billionth of them; null unless between 1985
   * and 2128.
   */
  public static @Nullable WrittenTime epoch(double number) {
    for (double perSecond = 1; perSecond <= 1e9; perSecond *= 1000) {
      if (number >= 5e8 * perSecond && number < 5e9 * perSecond) {
        return at(Math.round(number / perSecond * 1000), ZoneOffset.UTC);
      }
    }
    return null;
  }

  /** A spreadsheet's count of days, to the nearest second; null unless between 1954 and 2119. */
  public static @Nullable WrittenTime serial(double days) {
    return days >= 20_000 && days < 80_000
        ? at(1000 * Math.round((days + SERIAL_EPOCH_DAY) * 86_400), null)
        : null;
  }

  private static WrittenTime at(long wallMillis, @Nullable ZoneOffset offset) {
    return new WrittenTime(
        LocalDate.ofEpochDay(wallMillis / WrittenTime.DAY_MILLIS),
        wallMillis % WrittenTime.DAY_MILLIS,
        offset);
  }

  private static String withoutWeekday(String text) {
    if (text.isEmpty() || !Character.isLetter(text.charAt(0))) {
      return text;
    }
    Matcher weekday = WEEKDAY.matcher(text);
    return weekday.lookingAt() ? text.substring(weekday.end()) : text;
  }

  private static @Nullable WrittenTime read(String written, DateOrder order) {
    if (isPlainIso(written)) {
      LocalDate day =
          LocalDate.of(digits(written, 0, 4), digits(written, 5, 7), digits(written, 8, 10));
      LocalTime time =
          LocalTime.of(
              digits(written, 11, 13),
              digits(written, 14, 16),
              written.length() > 16 ? digits(written, 17, 19) : 0);
      return new WrittenTime(day, 1000L * time.toSecondOfDay(), null);
    }
    String text = withoutWeekday(written);
    Matcher date = YEAR_FIRST.matcher(text);
    if (date.lookingAt()) {
      return withTime(
          date(date.group(1), number(date, 2), number(date, 3)), text.substring(date.end()));
    }
    if (date.usePattern(YEAR_LAST).lookingAt()) {
      boolean dayFirst = order == DateOrder.DAY_FIRST || date.group(2).equals(".");
      return withTime(
          date(date.group(4), number(date, dayFirst ? 3 : 1), number(date, dayFirst ? 1 : 3)),
          text.substring(date.end()));
    }
    if (date.usePattern(COMPACT).lookingAt()) {
      String time =
          date.group(4) == null
              ? ""
              : String.format(
                  Locale.ROOT, "%s:%02d:%02d", date.group(4), number(date, 5), number(date, 6));
      return withTime(
          date(date.group(1), number(date, 2), number(date, 3)), time + text.substring(date.end()));
    }
    if (date.usePattern(DAY_MONTH).lookingAt()) {
      return withTime(
          date(date.group(3), month(date.group(2)), number(date, 1)), text.substring(date.end()));
    }
    if (date.usePattern(MONTH_DAY).lookingAt()) {
      return withTime(
          date(date.group(3), month(date.group(1)), number(date, 2)), text.substring(date.end()));
    }
    return text.isEmpty() || !Character.isDigit(text.charAt(0)) ? null : withTime(null, text);
  }

  /** The commonest spelling is worth reading without a pattern, since a year has 100,000 rows. */
  private static boolean isPlainIso(String text) {
    boolean fits = (text.length() == 16 || text.length() == 19) && !text.startsWith("24", 11);
    for (int i = 0; fits && i < text.length(); i++) {
      char c = text.charAt(i);
      char wanted = PLAIN_ISO.charAt(i);
      fits = wanted == '0' ? c >= '0' && c <= '9' : c == wanted || (wanted == 'T' && c == ' ');
    }
    return fits;
  }

  private static int digits(String text, int from, int to) {
    return Integer.parseInt(text, from, to, 10);
  }

  private static @Nullable WrittenTime withTime(@Nullable LocalDate date, String text) {
    if (text.isEmpty()) {
      return new WrittenTime(date, 0, null);
    }
    Matcher time = TIME.matcher(text);
    if (!time.matches()) {
      return null;
    }
    String half = time.group("half");
    // With no date, 7 and 7.30 are numbers.
    if (date == null && half == null && text.indexOf(':') < 0) {
      return null;
    }
    int hour = Integer.parseInt(time.group("hour"));
    int minute = time.group("minute") == null ? 0 : Integer.parseInt(time.group("minute"));
    double second =
        time.group("second") == null
            ? 0
            : Double.parseDouble(time.group("second").replace(',', '.'));
    if (minute > 59
        || second >= 60
        || hour > (half == null ? 24 : 12)
        || (hour == 24 && minute + second > 0)) {
      return null;
    }
    if (half != null) {
      hour = hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
    }
    return new WrittenTime(
        date,
        hour * WrittenTime.HOUR_MILLIS
            + minute * WrittenTime.MINUTE_MILLIS
            + Math.round(1000 * second),
        offset(time.group("zone")));
  }

  private static @Nullable ZoneOffset offset(String written) {
    if (written.isEmpty()) {
      return null;
    }
    String text = written.replace("(", "").replace(")", "").strip();
    Integer hours = ABBREVIATIONS.get(text.toUpperCase(Locale.ROOT));
    if (hours != null) {
      return ZoneOffset.ofHours(hours);
    }
    Matcher offset = OFFSET.matcher(text);
    if (!offset.matches()) {
      throw new DateTimeException(written);
    }
    int sign = offset.group(1).equals("-") ? -1 : 1;
    return ZoneOffset.ofHoursMinutes(sign * number(offset, 2), sign * number(offset, 3));
  }

  private static LocalDate date(String yearText, int month, int day) {
    int year = Integer.parseInt(yearText);
    return LocalDate.of(
        yearText.length() > 2 ? year : year < 70 ? 2000 + year : 1900 + year, month, day);
  }

  /** By its English name or the start of it; 0 for any other word. */
  private static int month(String word) {
    String upper = word.toUpperCase(Locale.ROOT);
    return Stream.of(Month.values())
        .filter(month -> month.name().startsWith(upper))
        .mapToInt(Month::getValue)
        .findFirst()
        .orElse(0);
  }

  private static int number(Matcher matcher, int group) {
    return matcher.group(group) == null ? 0 : Integer.parseInt(matcher.group(group));
  }
}
