package org.tercet.internal.io.profile;

import java.util.regex.Pattern;
import org.tercet.internal.input.Numbers;

/**
 * What some cells prove about their commas and points. 0,5 shows a decimal comma and 1,234.5 a
 * comma between thousands, but 1,234 alone could be either and is read only as the others show.
 */
record DecimalStyle(
    boolean decimalComma, boolean decimalPoint, boolean commaGroups, boolean pointGroups) {
  static final DecimalStyle UNKNOWN = new DecimalStyle(false, false, false, false);

  private static final Pattern EITHER = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern COMMA_GROUPS =
      Pattern.compile("[-+]?[1-9]\\d{0,2}(,\\d{3}){1,6}(\\.\\d*)?");
  private static final Pattern POINT_GROUPS =
      Pattern.compile("[-+]?[1-9]\\d{0,2}(\\.\\d{3}){1,6}(,\\d*)?");
  private static final Pattern SPACE_GROUPS =
      Pattern.compile("[-+]?[1-9]\\d{0,2}([ '\u2019]\\d{3}){1,6}([.,]\\d*)?");
  private static final Pattern SYMBOL = Pattern.compile("(?<=^|^-)\\p{Sc} ?| ?[\\p{Sc}%]$");

  /** A negative amount as accountants write it: (12.5), $(12.5) or 12.5-. */
  private static final Pattern ACCOUNTING = Pattern.compile("^(\\p{Sc}?) ?\\((.+)\\)$|^(.+)-$");

  static boolean isNumber(String cell) {
    return !Double.isNaN(new DecimalStyle(true, true, true, false).read(cell));
  }

  /** With what one more cell shows. */
  DecimalStyle and(String cell) {
    if (isPlain(cell)) {
      return new DecimalStyle(
          decimalComma || cell.contains(","),
          decimalPoint || cell.contains("."),
          commaGroups,
          pointGroups);
    }
    if (hasOnlyDigitsAndAMark(cell)) {
      return this;
    }
    String digits = bare(cell);
    if (EITHER.matcher(digits).matches() || !isNumber(cell)) {
      return this;
    }
    boolean commas = COMMA_GROUPS.matcher(digits).matches();
    boolean points = POINT_GROUPS.matcher(digits).matches();
    return new DecimalStyle(
        decimalComma || points || (!commas && digits.contains(",")),
        decimalPoint || commas || (!points && digits.contains(".")),
        commaGroups || commas,
        pointGroups || points);
  }

  boolean showsNothing() {
    return !decimalComma && !decimalPoint;
  }

  /** NaN if the cell is no number, or could be two. */
  double read(String cell) {
    if (isPlain(cell) || (decimalComma && cell.indexOf('.') < 0 && hasOnlyDigitsAndAMark(cell))) {
      return Numbers.parse(cell.replace(',', '.'));
    }
    String digits = bare(cell);
    boolean either = EITHER.matcher(digits).matches();
    boolean comma = digits.contains(",");
    if (either && comma && !decimalComma && !commaGroups) {
      return Double.NaN;
    }
    if (either && !comma && decimalComma && !decimalPoint && !pointGroups) {
      return Double.NaN;
    }
    if (COMMA_GROUPS.matcher(digits).matches() && (!either || !decimalComma)) {
      digits = digits.replace(",", "");
    } else if (POINT_GROUPS.matcher(digits).matches()
        && (!either || (pointGroups && !decimalPoint))) {
      digits = digits.replace(".", "");
    }
    return Numbers.parse(digits.replace(',', '.')) / (cell.endsWith("%") ? 100 : 1);
  }

  /**
   * Digits with at most one mark, which cannot be between thousands: nearly every cell of a year.
   */
  private static boolean isPlain(String cell) {
    int start = cell.startsWith("-") ? 1 : 0;
    int mark = mark(cell);
    return hasOnlyDigitsAndAMark(cell)
        && (mark < 0 || cell.length() - mark != 4 || mark - start > 3 || cell.charAt(start) == '0');
  }

  private static boolean hasOnlyDigitsAndAMark(String cell) {
    int start = cell.startsWith("-") ? 1 : 0;
    int mark = mark(cell);
    for (int i = start; i < cell.length(); i++) {
      if (i != mark && (cell.charAt(i) < '0' || cell.charAt(i) > '9')) {
        return false;
      }
    }
    return mark != start;
  }

  private static int mark(String cell) {
    return Math.max(cell.indexOf(','), cell.indexOf('.'));
  }

  private static String bare(String cell) {
    String signed = ACCOUNTING.matcher(cell.replace('\u2212', '-')).replaceFirst("-$1$2$3");
    String digits = SYMBOL.matcher(signed).replaceFirst("");
    return SPACE_GROUPS.matcher(digits).matches() ? digits.replaceAll("[ '\u2019]", "") : digits;
  }
}
