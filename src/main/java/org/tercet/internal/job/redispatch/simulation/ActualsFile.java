package org.tercet.internal.job.redispatch.simulation;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Mistakes;
import org.tercet.internal.input.Place;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Tree;
import org.tercet.internal.io.profile.ProfileFiles;
import org.tercet.internal.io.profile.SeriesReader;
import org.tercet.internal.study.StudyModel;
import org.tercet.internal.time.StudyClock;

/** Reads actual profiles as a study reads its own, over the study's periods. */
final class ActualsFile {
  private ActualsFile() {}

  /**
   * A file with dates is read from the study's start if it covers that; any other from its first
   * row.
   */
  static SeriesReader read(StudyModel study, Path file, Set<String> columns, Mistakes mistakes) {
    Place place = Place.of(file, 0);
    ProfileFiles files = new ProfileFiles();
    BiFunction<Tree.Mapping, Mistakes, SeriesReader> reader =
        (keys, noted) ->
            files.seriesOf(Field.of(keys, "", noted), columns, name -> Optional.of(file), noted);
    Tree.Mapping keys =
        new Tree.Mapping(place, List.of())
            .with("profiles", new Tree.Scalar(place, file.toString()))
            .with("step_minutes", 60 * study.stepHours());
    Optional<StudyClock> clock = study.clock();
    if (clock.isPresent()) {
      Tree.Mapping timed =
          keys.with("start", clock.get().stamp(0)).with("periods", study.periods());
      timed =
          clock.get().kind() == StudyClock.ClockKind.ZONED_DATES
              ? timed.with("time_zone", clock.get().zoneName())
              : timed;
      if (reader.apply(timed, new Mistakes()).isKnown()) {
        return reader.apply(timed, mistakes);
      }
    }
    SeriesReader table = reader.apply(keys, mistakes);
    mistakes.throwIfAny();
    if (table.periods() < study.periods()) {
      throw new BadInput(
          place,
          (table.clock().isPresent()
                  ? "its rows last for " + table.periods() + " periods"
                  : table.periods() + " rows")
              + ", but the study has "
              + study.periods()
              + " periods");
    }
    if (table.periods() > study.periods()) {
      mistakes.warn(
          place,
          "only the first "
              + study.periods()
              + " of "
              + table.periods()
              + (table.clock().isPresent() ? " periods" : " rows")
              + " are used");
    }
    if (clock.isPresent() && table.clock().isPresent()) {
      mistakes.warn(
          place,
          "it runs from "
              + table.clock().get().describe()
              + ", but is taken for "
              + clock.get().describe());
    }
    return reader.apply(keys.with("periods", study.periods()), mistakes);
  }
}
