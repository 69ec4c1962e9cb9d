package org.tercet.internal.io.profile;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.tercet.internal.input.Mistakes;
import org.tercet.internal.input.tree.Field;

/**
 * Reads the files that studies name under {@code profiles}, each of them once. Safe to share
 * between threads.
 */
public final class ProfileFiles {
  private record ProfileKey(ProfileSource source, Set<String> columns) {}

  private final Map<ProfileKey, ProfileFile> read = new ConcurrentHashMap<>();

  /**
   * The study's periods and series.
   *
   * @param columns those that will be asked for
   * @param path finds the file that a field names; empty after a mistake
   */
  public SeriesReader seriesOf(
      Field study, Set<String> columns, Function<Field, Optional<Path>> path, Mistakes mistakes) {
    Field profiles = study.get("profiles");
    List<Field> items =
        !profiles.isPresent() || ProfileSource.isInline(profiles)
            ? List.of()
            : profiles.isList() ? profiles.items() : List.of(profiles);
    if (profiles.isList() && items.isEmpty()) {
      profiles.expected("at least one file");
    }
    List<ProfileFile> files = new ArrayList<>();
    for (Field item : items) {
      ProfileSource.read(item, path)
          .flatMap(
              source ->
                  mistakes.attempt(
                      () ->
                          read.computeIfAbsent(
                              new ProfileKey(source, columns),
                              key -> ProfileFile.read(source, columns))))
          .ifPresent(files::add);
    }
    files.forEach(
        file ->
            file.table()
                .warnings()
                .forEach(warning -> mistakes.warn(warning.place(), warning.cause())));
    return new SeriesReader(
        study, HorizonReader.read(study, files, files.size() == items.size(), mistakes), mistakes);
  }
}
