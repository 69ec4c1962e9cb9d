package org.tercet;

import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.tercet.internal.input.InputFiles;
import org.tercet.internal.input.Mistakes;
import org.tercet.internal.input.Place;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Tree;
import org.tercet.internal.input.tree.TreePath;
import org.tercet.internal.io.study.ObjectiveReader;
import org.tercet.internal.io.study.StudyDescription;
import org.tercet.internal.io.study.StudySource;
import org.tercet.internal.io.study.StudyTree;
import org.tercet.internal.job.sweep.file.Edit;
import org.tercet.internal.objective.ObjectiveTerm;
import org.tercet.internal.opf.Optimiser;
import org.tercet.internal.output.FlowReport;
import org.tercet.internal.output.ScheduleReport;
import org.tercet.internal.output.StreamedFlow;
import org.tercet.internal.output.folder.ResultFolder;
import org.tercet.internal.output.summary.Notes;
import org.tercet.internal.result.Result;
import org.tercet.internal.study.MemoryNeed;
import org.tercet.internal.study.StudyModel;

/** What to schedule on a feeder: the horizon, devices, limits and objective. */
public final class Study {
  final StudyModel model;
  final double readSeconds;

  /** The files that it was read from. */
  final Set<Path> inputs;

  private final StudySource source;

  private Study(StudyModel model, StudySource source, double readSeconds, Set<Path> inputs) {
    this.source = source;
    this.inputs = inputs;
    this.model = model;
    this.readSeconds = readSeconds;
  }

  /**
   * Reads a YAML or JSON study with its feeder and profiles.
   *
   * @throws InputException with every mistake in it
   */
  public static Study read(Path file) {
    return from(() -> StudySource.ofFile(file), List.of(file), false);
  }

  /** As {@link #read}, but a study too large to solve is refused before its devices are read. */
  public static Study readToSolve(Path file) {
    return from(() -> StudySource.ofFile(file), List.of(file), true);
  }

  /**
   * Reads the keys of a study file, given as maps, lists, {@code double[]}, numbers, paths and
   * text.
   *
   * @param folder what its paths are relative to
   * @throws InputException with every mistake in it
   */
  public static Study of(Map<String, ?> keys, Path folder) {
    return from(() -> StudySource.ofKeys(Tree.of(keys), folder), List.of(), false);
  }

  private static Study from(Supplier<StudySource> load, Collection<Path> known, boolean toSolve) {
    long start = System.nanoTime();
    Set<Path> inputs = new HashSet<>(known);
    StudySource source = Calls.get(() -> InputFiles.record(inputs, load));
    StudyModel model = Calls.get(() -> InputFiles.record(inputs, () -> source.read(toSolve)));
    return new Study(model, source, secondsSince(start), inputs);
  }

  /** Starts a study in code. */
  public static StudyBuilder builder(Feeder feeder) {
    return new StudyBuilder(feeder);
  }

  static Study of(Feeder feeder, Keys keys) {
    Keys all = feeder.file.map(file -> keys.with("feeder", file.toAbsolutePath())).orElse(keys);
    return from(
        () -> new StudySource(all.table(), Path.of(""), Optional.of(feeder.network)),
        List.of(),
        false);
  }

  /** The names of the feeder's buses, in lower case. */
  public List<String> buses() {
    return feeder().buses();
  }

  /** The number of periods. */
  public int periods() {
    return model.periods();
  }

  /** The length of a period. */
  public double stepMinutes() {
    return 60 * model.stepHours();
  }

  /** The weight of every term, before any scaling. */
  public Map<Term, Double> weights() {
    return Term.published(model.objective().weights());
  }

  /** The pairwise comparisons that the weights came from, if they did. */
  public Optional<Ahp> ahp() {
    return model.objective().ahp().map(weights -> new Ahp(weights, warnings(), inputs));
  }

  /** With other weights. Terms left out weigh 0, but shedding and wear weigh 1. */
  public Study withWeights(Map<Term, Double> weights) {
    Mistakes mistakes = new Mistakes();
    Keys objective = Keys.NONE.with("weights", Term.byKey(weights));
    var checked = ObjectiveReader.read(Field.of(objective.table(), "objective", mistakes));
    Calls.run(mistakes::throwIfAny);
    return weighted(checked.weights());
  }

  /** With other weights, written like {@code voltage=1,loss=0.1}. */
  public Study withWeights(String weights) {
    return weighted(Calls.get(() -> ObjectiveReader.parseWeights(weights)));
  }

  private Study weighted(Map<ObjectiveTerm, Double> weights) {
    Keys keys = Keys.NONE.with("objective.weights", Term.byKey(Term.published(weights)));
    StudySource edited = source.with(StudyTree.merge(source.tree(), keys.table()));
    return new Study(model.withWeights(weights), edited, readSeconds, inputs);
  }

  /**
   * With keys laid over it, as by a file that extends it. Its files are read again, and paths are
   * relative to its own folder.
   *
   * @param keys as for {@link #of(Map, Path)}
   */
  public Study withChanges(Map<String, ?> keys) {
    return from(() -> source.with(StudyTree.merge(source.tree(), Tree.of(keys))), inputs, false);
  }

  /**
   * As {@link #withChanges}, with each value set at a path such as {@code storage.es634.max_kw}.
   */
  public Study withValues(Map<String, ?> byPath) {
    return from(() -> source.with(assigned(byPath)), inputs, false);
  }

  private Tree assigned(Map<String, ?> byPath) {
    Tree tree = source.tree();
    for (Map.Entry<String, ?> value : byPath.entrySet()) {
      tree =
          new Edit.Assign(new TreePath(value.getKey(), Place.NOWHERE), Tree.of(value.getValue()))
              .apply(tree);
    }
    return tree;
  }

  /**
   * The study as the text of a file in this folder, with its paths leading from there.
   *
   * @throws InputException if its feeder was built in code
   */
  public String yaml(Path folder) {
    return Calls.get(() -> source.yaml(folder));
  }

  /** The devices whose power is scheduled, with each of a pattern or a file on its own. */
  public List<StudyDevice> devices() {
    return model.devices().stream().map(StudyDevice::new).toList();
  }

  /** What was understood and what was left out, for people to read. */
  public String description() {
    return Calls.get(() -> StudyDescription.of(model));
  }

  /** What is allowed but may not be meant, in the study and in its feeder. */
  public List<String> warnings() {
    return Notes.of(model, List.of());
  }

  /**
   * The power flow of each period with generators off, batteries still and renewables uncurtailed.
   *
   * @throws DivergenceException if a period has no solution
   */
  public PowerFlow powerFlow() {
    Result idle = Calls.get(() -> Optimiser.idle(model));
    return new PowerFlow(new FlowReport(idle, true), idle.notes(), inputs);
  }

  /**
   * Writes the files of {@link #powerFlow} while it works through the periods, and holds only a few
   * of them in memory at a time.
   *
   * @param files as for {@link Results#write(Path, List)}
   * @throws DivergenceException if a period has no solution; the folder then stays as it was
   */
  public WrittenPowerFlow writePowerFlow(Path folder, List<String> files) {
    ResultFolder target = new ResultFolder(folder, inputs, List.copyOf(files));
    return new WrittenPowerFlow(Calls.get(() -> StreamedFlow.write(model, target)));
  }

  /**
   * Throws {@link InputException} now if a schedule's {@link Schedule#write(Path, List)} would
   * later.
   */
  public void checkFolder(Path folder, List<String> files) {
    Calls.run(() -> new ResultFolder(folder, inputs, files).check(ScheduleReport.FILE_NAMES));
  }

  /** Solves with the default options. */
  public Schedule solve() {
    return solve(SolveOptions.defaults());
  }

  /**
   * Finds the optimal schedule. Limits that cannot be met are no exception: see {@link
   * Schedule#status}.
   *
   * @throws DivergenceException if the feeder has no power flow to start from
   */
  public Schedule solve(SolveOptions options) {
    Calls.run(() -> MemoryNeed.requireRoomToSolve(model));
    long start = System.nanoTime();
    Result result = Calls.get(() -> options.convex().solve(model, options.start()));
    return new Schedule(
        new ScheduleReport(result, readSeconds, secondsSince(start)), options.threads(), inputs);
  }

  /** As the study has changed it, which makes it no base for another study. */
  private Feeder feeder() {
    return new Feeder(model.network(), Optional.empty());
  }

  static double secondsSince(long startNanos) {
    return (System.nanoTime() - startNanos) / 1e9;
  }
}
