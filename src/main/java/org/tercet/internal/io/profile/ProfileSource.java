package org.tercet.internal.io.profile;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.tercet.internal.input.Place;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.io.timeline.TimeSettings;
import org.tercet.internal.io.timeline.Zones;
import org.tercet.internal.time.DateOrder;

/**
 * One file under {@code profiles}, and how to read it.
 *
 * @param where the value that each of some columns must have in a row that is read
 * @param rename by a column's name in the file, its name in the study
 */
public record ProfileSource(
    Path file,
    Place namedAt,
    TimeSettings time,
    Map<String, String> where,
    Map<String, String> rename,
    boolean fillsGaps) {
  public static final List<String> KEYS =
      List.of("file", "time", "stamps", "dates", "time_zone", "where", "rename", "gaps");

  /** Whether {@code profiles} holds columns of numbers, and names no file. */
  public static boolean isInline(Field profiles) {
    return profiles.isTable()
        && KEYS.stream().map(profiles::get).allMatch(key -> !key.isPresent() || key.isList());
  }

  /**
   * Empty if the file's name is wrong.
   *
   * @param item a file's name, or a table of {@link #KEYS}
   */
  static Optional<ProfileSource> read(Field item, Function<Field, Optional<Path>> path) {
    Field name = item.isTable() ? item.keys(KEYS).get("file") : item;
    Field stamps = item.get("stamps");
    Field dates = item.get("dates");
    TimeSettings time =
        new TimeSettings(
            item.get("time").oneOrMore().stream().map(Field::text).toList(),
            stamps.isPresent()
                ? Optional.of(stamps.choice(TimeSettings.StampMeaning.START))
                : Optional.empty(),
            Zones.read(item.get("time_zone")),
            dates.isPresent() ? Optional.of(dates.choice(DateOrder.DAY_FIRST)) : Optional.empty());
    Map<String, String> where = texts(item.get("where"));
    Map<String, String> rename = texts(item.get("rename"));
    boolean fillsGaps =
        item.get("gaps").choice(List.of("refuse", "interpolate"), "refuse").equals("interpolate");
    return path.apply(name)
        .map(file -> new ProfileSource(file, name.place(), time, where, rename, fillsGaps));
  }

  private static Map<String, String> texts(Field table) {
    Map<String, String> texts = new LinkedHashMap<>();
    table.entries().forEach(entry -> texts.put(entry.key(), entry.text()));
    return texts;
  }
}
