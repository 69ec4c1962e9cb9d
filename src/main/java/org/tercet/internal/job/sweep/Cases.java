package org.tercet.internal.job.sweep;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.FilePaths;
import org.tercet.internal.input.Fingerprint;
import org.tercet.internal.input.InputFiles;
import org.tercet.internal.input.Mistakes;
import org.tercet.internal.input.Place;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Tree;
import org.tercet.internal.input.tree.TreeReader;
import org.tercet.internal.input.tree.TreeWriter;
import org.tercet.internal.io.feeder.FeederFiles;
import org.tercet.internal.io.opendss.OpenDssReader;
import org.tercet.internal.io.study.ObjectiveReader;
import org.tercet.internal.io.study.StudyReader;
import org.tercet.internal.io.study.StudyTree;
import org.tercet.internal.job.sweep.file.Edit;
import org.tercet.internal.job.sweep.file.SweepFile;
import org.tercet.internal.job.sweep.file.Variant;
import org.tercet.internal.objective.Objective;
import org.tercet.internal.study.StudyModel;

/** Makes the study of each run. It is safe to share between threads. */
final class Cases {
  private record LoadedFeeder(StudyReader reader, List<Path> files, String digest) {}

  private record LoadedBase(Tree.Mapping tree, List<Path> files) {}

  private final SweepFile sweep;
  private final Recent<SweepFile.BaseStudy, LoadedBase> bases = new Recent<>();
  private final Recent<Variant.AxisSetting, Tree.Mapping> trees = new Recent<>();
  private final Recent<Variant.AxisSetting, Case> settings = new Recent<>();
  private final Recent<Path, LoadedFeeder> feeders = new Recent<>();

  Cases(SweepFile sweep) {
    this.sweep = sweep;
  }

  /** Throws {@link BadInput} if the run's base study is invalid. */
  void checkBase(int run) {
    base(sweep.variant(run).setting().base());
  }

  /** The run's study, unchecked. Throws {@link BadInput} if an edit does not fit the base. */
  Tree edited(int run) {
    Variant variant = sweep.variant(run);
    return apply(variant.weighting(), tree(variant.setting()));
  }

  /** Throws {@link BadInput} for those reasons, or if the edited study is wrong. */
  Case read(int run) {
    Variant variant = sweep.variant(run);
    Case whole = settings.get(variant.setting(), () -> read(variant.setting()));
    Mistakes mistakes = new Mistakes();
    Objective objective =
        ObjectiveReader.read(Field.of(edited(run), "", mistakes).get("objective"));
    mistakes.throwIfAny();
    StudyModel study = variant.day() == 0 ? whole.study() : day(whole.study(), variant.day());
    return new Case(
        study.withObjective(objective),
        whole.feeder(),
        Fingerprint.of(whole.group(), variant.day()),
        whole.files());
  }

  private Tree.Mapping tree(Variant.AxisSetting setting) {
    return trees.get(setting, () -> apply(setting.edits(), base(setting.base()).tree()));
  }

  private static Tree.Mapping apply(List<Edit> edits, Tree study) {
    Mistakes mistakes = new Mistakes();
    Tree tree = study;
    for (Edit edit : edits) {
      Tree before = tree;
      tree = mistakes.attempt(() -> edit.apply(before)).orElse(before);
    }
    mistakes.throwIfAny();
    return (Tree.Mapping) tree;
  }

  private LoadedBase base(SweepFile.BaseStudy base) {
    return bases.get(
        base,
        () -> {
          Tree.Mapping tree = (Tree.Mapping) StudyTree.load(base.file(), base.namedAt());
          List<Path> files = new ArrayList<>();
          for (Optional<Path> file = Optional.of(base.file());
              file.isPresent();
              file = named(TreeReader.read(file.get()), "extends")) {
            files.add(file.get());
          }
          return new LoadedBase(tree, files);
        });
  }

  private Case read(Variant.AxisSetting setting) {
    Tree.Mapping tree = tree(setting);
    Place feederLine = tree.get("feeder").orElse(tree).place();
    Optional<LoadedFeeder> feeder =
        named(tree, "feeder").map(file -> feeders.get(file, () -> feeder(file, feederLine)));
    StudyReader reader = feeder.map(LoadedFeeder::reader).orElseGet(StudyReader::new);
    Set<Path> tables = new LinkedHashSet<>();
    StudyModel study = InputFiles.record(tables, () -> reader.read(tree, Path.of("")));
    List<Path> files = new ArrayList<>(base(setting.base()).files());
    files.addAll(feeder.orElseThrow().files());
    named(tree, "feeder").ifPresent(tables::remove);
    files.addAll(tables);
    String network = feeder.orElseThrow().digest();
    String text = TreeWriter.inline(tree.without("objective"));
    return new Case(
        study,
        network,
        Fingerprint.of(network, Fingerprint.ofFiles(List.copyOf(tables)), text),
        files);
  }

  private static LoadedFeeder feeder(Path file, Place namedAt) {
    OpenDssReader.ReadFeeder reading = FeederFiles.readWithFiles(file, namedAt);
    return new LoadedFeeder(
        new StudyReader().withFeeder(reading.network()),
        reading.files(),
        Fingerprint.ofFiles(reading.files()));
  }

  /** The file that a key names, relative to the file in which the name was written. */
  private static Optional<Path> named(Tree study, String key) {
    if (study instanceof Tree.Mapping table
        && table.get(key).orElse(table) instanceof Tree.Scalar name
        && !name.text().isBlank()) {
      Path folder = FilePaths.folderOf(Path.of(name.place().file()));
      return Optional.of(FilePaths.resolve(folder, name.text().strip(), name.place()));
    }
    return Optional.empty();
  }

  private static StudyModel day(StudyModel study, int day) {
    long periods = Math.round(24 / study.stepHours());
    if (Math.abs(periods * study.stepHours() - 24) > 1e-6) {
      throw new BadInput(study.place(), "days: a day is no whole number of this study's periods");
    }
    long first = periodsBefore(study, day);
    long end = periodsBefore(study, day + 1);
    if (end > study.periods()) {
      int days = (int) (study.periods() / periods) + 1;
      while (periodsBefore(study, days + 1) > study.periods()) {
        days--;
      }
      throw new BadInput(
          study.place(), "days: this study's horizon ends after " + days + " whole days");
    }
    return study.window((int) first, (int) (end - first));
  }

  /** Every day starts at the same time on the clock, so one may have 23 or 25 hours. */
  private static long periodsBefore(StudyModel study, int day) {
    double hours =
        study
            .clock()
            .map(clock -> clock.start(0))
            .map(start -> Duration.between(start, start.plusDays(day - 1L)).toMinutes() / 60.0)
            .orElse(24.0 * (day - 1));
    return Math.round(hours / study.stepHours());
  }
}
