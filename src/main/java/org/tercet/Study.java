package org.tercet;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.tercet.internal.input.InputFiles;
import org.tercet.internal.input.Mistakes;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.io.study.ObjectiveReader;
import org.tercet.internal.io.study.StudyDescription;
import org.tercet.internal.io.study.StudyReader;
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

  private Study(StudyModel model, double readSeconds, Set<Path> inputs) {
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
    long start = System.nanoTime();
    Set<Path> inputs = new HashSet<>(List.of(file));
    StudyModel model = Calls.get(() -> InputFiles.record(inputs, () -> StudyReader.read(file)));
    return new Study(model, secondsSince(start), inputs);
  }

  /** Starts a study in code. */
  public static StudyBuilder builder(Feeder feeder) {
    return new StudyBuilder(feeder);
  }

  static Study of(Feeder feeder, Keys keys) {
    Keys all = feeder.file.map(file -> keys.with("feeder", file.toAbsolutePath())).orElse(keys);
    StudyReader reader = new StudyReader().withFeeder(feeder.network);
    Set<Path> inputs = new HashSet<>();
    StudyModel model =
        Calls.get(() -> InputFiles.record(inputs, () -> reader.read(all.table(), Path.of(""))));
    return new Study(model, 0, inputs);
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
    return new Study(model.withWeights(checked.weights()), readSeconds, inputs);
  }

  /** With other weights, written like {@code voltage=1,loss=0.1}. */
  public Study withWeights(String weights) {
    return new Study(
        model.withWeights(Calls.get(() -> ObjectiveReader.parseWeights(weights))),
        readSeconds,
        inputs);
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
