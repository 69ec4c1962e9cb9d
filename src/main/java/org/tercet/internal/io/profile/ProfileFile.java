package org.tercet.internal.io.profile;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Mistake;
import org.tercet.internal.input.Place;
import org.tercet.internal.io.timeline.RowTimes;
import org.tercet.internal.io.timeline.TimeSettings;

/**
 * A file's chosen rows with their times.
 *
 * @param readings as {@link RowTimes#readings} gives them
 * @param unreadTime the first row whose time could not be read, in which case there are no readings
 */
public record ProfileFile(
    ProfileSource source, Profiles table, List<RowTimes> readings, Optional<Mistake> unreadTime) {
  private static final Pattern TIME_OF_DAY = Pattern.compile("\\d:\\d\\d");

  static ProfileFile read(ProfileSource source, Set<String> wanted) {
    List<String> names =
        Stream.of(
                wanted, source.time().columns(), source.where().keySet(), source.rename().keySet())
            .flatMap(Collection::stream)
            .toList();
    Profiles table = ProfileReader.read(source.file(), source.namedAt(), names);
    for (Map.Entry<String, String> pick : source.where().entrySet()) {
      table = table.where(pick.getKey(), pick.getValue(), source.namedAt());
    }
    Profiles chosen = table;
    List<Integer> named =
        source.time().columns().stream()
            .map(column -> chosen.indexOf(column, source.namedAt()))
            .toList();
    Profiles renamed = chosen.renamed(source.rename(), source.namedAt());
    renamed.readAhead(wanted);
    if (source.time().stamps().equals(Optional.of(TimeSettings.StampMeaning.IGNORE))) {
      return new ProfileFile(source, renamed, List.of(), Optional.empty());
    }
    List<RowTimes> readings;
    try {
      readings = RowTimes.readings(chosen, source.time(), named);
    } catch (BadInput unread) {
      if (!named.isEmpty()) {
        throw unread;
      }
      return new ProfileFile(source, renamed, List.of(), Optional.of(unread.mistakes().get(0)));
    }
    if (readings.isEmpty() && (!named.isEmpty() || source.time().stamps().isPresent())) {
      throw new BadInput(
          source.namedAt(),
          named.isEmpty()
              ? "no times were found in " + source.file() + "; name their column with 'time'"
              : "no date and time of day can be read from '"
                  + String.join("', '", source.time().columns())
                  + "' in "
                  + source.file());
    }
    return new ProfileFile(
        source, renamed, readings, readings.isEmpty() ? unknownSpelling(chosen) : Optional.empty());
  }

  /** A cell of the first row that seems to hold a time, in a file where none was found. */
  private static Optional<Mistake> unknownSpelling(Profiles table) {
    return IntStream.range(0, table.names().size())
        .filter(column -> TIME_OF_DAY.matcher(table.cell(0, column)).find())
        .boxed()
        .findFirst()
        .map(
            column ->
                new Mistake(
                    table.place(0),
                    "'"
                        + table.cell(0, column)
                        + "' cannot be read as a time in column '"
                        + table.names().get(column)
                        + "'"));
  }

  Place place() {
    return Place.of(source.file(), 0);
  }
}
