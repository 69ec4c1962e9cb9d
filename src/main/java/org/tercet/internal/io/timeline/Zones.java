package org.tercet.internal.io.timeline;

import static java.util.Map.entry;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tercet.internal.input.Spelling;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.time.WrittenTime;

/**
 * Finds time zones: in a study, in a column's name, or from the offsets that a file's times have.
 */
public final class Zones {
  private static final Pattern OFFSET_NAME =
      Pattern.compile("(?i)(?:UTC|GMT) ?([-+]\\d\\d?)(?::?(\\d\\d))?");

  /** Markets write CET all year, also for summer time. The first that matches counts. */
  private static final List<Map.Entry<String, String>> NAMES =
      List.of(
          entry("BST", "Europe/London"),
          entry("(?i:UTC|GMT)", "Z"),
          entry("CES?T|MES?Z", "Europe/Berlin"),
          entry("EES?T", "Europe/Helsinki"),
          entry("WET", "Europe/Lisbon"),
          entry("(?i:EPT)", "America/New_York"),
          entry("CPT", "America/Chicago"),
          entry("MPT", "America/Denver"),
          entry("PPT", "America/Los_Angeles"));

  /** Between them, these change their clocks on the days that most users' do. */
  private static final List<String> COMMON =
      List.of(
          "Europe/Berlin",
          "Europe/London",
          "Europe/Helsinki",
          "America/New_York",
          "America/Chicago",
          "America/Denver",
          "America/Los_Angeles",
          "Australia/Sydney",
          "Pacific/Auckland");

  private Zones() {}

  /** A study's {@code time_zone}; empty if it is absent or wrong. */
  public static Optional<ZoneId> read(Field field) {
    String written = field.text("");
    if (written.isEmpty()) {
      return Optional.empty();
    }
    Set<String> known = new TreeSet<>(ZoneId.getAvailableZoneIds());
    try {
      return Optional.of(
          ZoneId.of(known.stream().filter(written::equalsIgnoreCase).findFirst().orElse(written))
              .normalized());
    } catch (DateTimeException e) {
      String hint = Spelling.hint(written, List.copyOf(known));
      field.reject(
          "unknown zone '"
              + written
              + "'"
              + (hint.isEmpty() ? "; write one such as Europe/Berlin, UTC or \"+10:00\"" : hint));
      return Optional.empty();
    }
  }

  static Optional<ZoneId> inName(String column) {
    Matcher offset = OFFSET_NAME.matcher(column);
    if (offset.find() && Math.abs(Integer.parseInt(offset.group(1))) < 15) {
      int minutes =
          offset.group(2) == null
              ? 0
              : Integer.parseInt(offset.group(1).charAt(0) + offset.group(2));
      return Optional.of(
          ZoneOffset.ofTotalSeconds(3600 * Integer.parseInt(offset.group(1)) + 60 * minutes));
    }
    return NAMES.stream()
        .filter(
            name ->
                Stream.of(column.split("[^A-Za-z]+")).anyMatch(word -> word.matches(name.getKey())))
        .findFirst()
        .map(name -> ZoneId.of(name.getValue()));
  }

  /**
   * A zone that has the offset of each of these times, which must all have one; failing that, the
   * first offset.
   */
  static ZoneId withOffsets(List<WrittenTime> times) {
    List<WrittenTime> atChanges =
        IntStream.range(0, times.size())
            .filter(
                i ->
                    i == 0
                        || i == times.size() - 1
                        || !Objects.equals(times.get(i - 1).offset(), times.get(i + 1).offset()))
            .mapToObj(times::get)
            .toList();
    ZoneOffset first = Objects.requireNonNull(times.get(0).offset());
    if (times.stream().allMatch(time -> first.equals(time.offset()))) {
      return first;
    }
    return Stream.concat(COMMON.stream(), ZoneId.getAvailableZoneIds().stream().sorted())
        .map(ZoneId::of)
        .filter(
            zone ->
                atChanges.stream()
                    .allMatch(
                        time ->
                            zone.getRules()
                                .getOffset(Instant.ofEpochMilli(time.epochMillis(zone)))
                                .equals(time.offset())))
        .findFirst()
        .orElse(first);
  }

  /** Whether the clocks skip this time in the zone, or with no zone, in any common one. */
  static boolean skips(Optional<ZoneId> zone, LocalDateTime wall) {
    return zone.map(Stream::of)
        .orElseGet(() -> COMMON.stream().map(ZoneId::of))
        .anyMatch(each -> each.getRules().getValidOffsets(wall).isEmpty());
  }
}
