package org.tercet.multiobjective;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tercet.input.BadInput;
import org.tercet.input.FilePaths;
import org.tercet.input.Mistakes;
import org.tercet.input.Place;
import org.tercet.io.FeederFiles;
import org.tercet.io.opendss.OpenDssReader;
import org.tercet.io.study.ObjectiveReader;
import org.tercet.io.study.StudyReader;
import org.tercet.io.study.StudyTree;
import org.tercet.io.sweep.Edit;
import org.tercet.io.sweep.SweepFile;
import org.tercet.io.sweep.Variant;
import org.tercet.io.tree.Field;
import org.tercet.io.tree.Tree;
import org.tercet.io.tree.TreeReader;
import org.tercet.io.tree.TreeWriter;
import org.tercet.study.Objective;
import org.tercet.study.Study;

/** Makes the study of each run. It is safe to share between threads. */
final class Cases {
  private record Feeder(StudyReader reader, List<Path> files, String digest) {}

  private record Base(Tree.Table tree, List<Path> files) {}

  private final SweepFile sweep;
  private final Recent<SweepFile.Base, Base> bases = new Recent<>();
  private final Recent<Variant.Setting, Tree.Table> trees = new Recent<>();
  private final Recent<Variant.Setting, Case> settings = new Recent<>();
  private final Recent<Path, Feeder> feeders = new Recent<>();

  Cases(SweepFile sweep) {
    this.sweep = sweep;
  }

  /** Throws {@link BadInput} if the run's base study is no study. */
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
    Study study = variant.day() == 0 ? whole.study() : day(whole.study(), variant.day());
    return new Case(
        study.withObjective(objective),
        whole.feeder(),
        Digest.of(whole.group(), variant.day()),
        whole.files());
  }

  private Tree.Table tree(Variant.Setting setting) {
    return trees.get(setting, () -> apply(setting.edits(), base(setting.base()).tree()));
  }

  private static Tree.Table apply(List<Edit> edits, Tree study) {
    Mistakes mistakes = new Mistakes();
    Tree tree = study;
    for (Edit edit : edits) {
      Tree before = tree;
      tree = mistakes.attempt(() -> edit.apply(before)).orElse(before);
    }
    mistakes.throwIfAny();
    return (Tree.Table) tree;
  }

  private Base base(SweepFile.Base base) {
    return bases.get(
        base,
        () -> {
          Tree.Table tree = (Tree.Table) StudyTree.load(base.file(), base.namedAt());
          List<Path> files = new ArrayList<>();
          for (Optional<Path> file = Optional.of(base.file());
              file.isPresent();
              file = named(TreeReader.read(file.get()), "extends")) {
            files.add(file.get());
          }
          return new Base(tree, files);
        });
  }

  private Case read(Variant.Setting setting) {
    Tree.Table tree = tree(setting);
    Place feederLine = tree.get("feeder").orElse(tree).place();
    Optional<Feeder> feeder =
        named(tree, "feeder").map(file -> feeders.get(file, () -> feeder(file, feederLine)));
    Study study = feeder.map(Feeder::reader).orElseGet(StudyReader::new).read(tree, Path.of(""));
    List<Path> profiles = named(tree, "profiles").stream().toList();
    List<Path> files = new ArrayList<>(base(setting.base()).files());
    files.addAll(profiles);
    files.addAll(feeder.orElseThrow().files());
    String network = feeder.orElseThrow().digest();
    String text = TreeWriter.inline(tree.without("objective"));
    return new Case(study, network, Digest.of(network, Digest.ofFiles(profiles), text), files);
  }

  private static Feeder feeder(Path file, Place namedAt) {
    OpenDssReader.Reading reading = FeederFiles.readWithFiles(file, namedAt);
    return new Feeder(
        new StudyReader().withFeeder(reading.network()),
        reading.files(),
        Digest.ofFiles(reading.files()));
  }

  /** The file that a key names, relative to the file in which the name was written. */
  private static Optional<Path> named(Tree study, String key) {
    if (study instanceof Tree.Table table
        && table.get(key).orElse(table) instanceof Tree.Scalar name
        && !name.text().isBlank()) {
      Path folder = FilePaths.folderOf(Path.of(name.place().file()));
      return Optional.of(FilePaths.resolve(folder, name.text().strip(), name.place()));
    }
    return Optional.empty();
  }

  private static Study day(Study study, int day) {
    long periods = Math.round(24 / study.stepHours());
    if (Math.abs(periods * study.stepHours() - 24) > 1e-6) {
      throw new BadInput(study.place(), "days: a day is no whole number of this study's periods");
    }
    if (day * periods > study.periods()) {
      throw new BadInput(
          study.place(),
          "days: this study's horizon ends after " + study.periods() / periods + " whole days");
    }
    return study.window((int) ((day - 1) * periods), (int) periods);
  }
}
