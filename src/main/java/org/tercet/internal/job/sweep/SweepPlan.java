package org.tercet.internal.job.sweep;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Mistake;
import org.tercet.internal.input.Mistakes;
import org.tercet.internal.job.sweep.file.SweepFile;
import org.tercet.internal.job.sweep.file.SweepReader;
import org.tercet.internal.objective.AhpWeights;
import org.tercet.internal.output.summary.Notes;
import org.tercet.internal.result.Result;

/** A sweep whose every run has been read and checked, and given its place in a chain. */
public final class SweepPlan {
  /** Longer chains save more cold starts, and shorter ones keep more workers busy. */
  private static final int LONGEST_CHAIN = 8;

  private static final int CHAINS_WANTED = 16;

  private final SweepFile sweep;
  private final Cases cases;
  private final Set<Path> files = new LinkedHashSet<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Map<Integer, BadInput> refusals = new LinkedHashMap<>();
  private final Map<String, List<Integer>> groups = new HashMap<>();
  private final List<Chain> chains = new ArrayList<>();
  private final double[] consistencyRatios;

  /**
   * A run whose study is wrong becomes a failed row, so one bad feeder does not stop the rest.
   *
   * @throws BadInput if the sweep file is wrong, an edit does not fit, or every study is wrong
   */
  public static SweepPlan read(Path file) {
    SweepFile sweep = SweepReader.read(file);
    return new SweepPlan(sweep, IntStream.range(0, sweep.runs()).iterator());
  }

  /**
   * What reading some of a sweep's runs found.
   *
   * @param runs how many were read
   */
  public record RunSample(SweepFile sweep, int runs, List<String> warnings) {}

  /**
   * Reads as many runs as fit in a time, starting with some that take every value of every axis.
   */
  public static RunSample sample(Path file, Duration time) {
    SweepFile sweep = SweepReader.read(file);
    SampledRuns runs = new SampledRuns(sweep, time);
    List<String> warnings = new SweepPlan(sweep, runs).warnings();
    return new RunSample(sweep, runs.count(), warnings);
  }

  private SweepPlan(SweepFile sweep, Iterator<Integer> runs) {
    this.sweep = sweep;
    cases = new Cases(sweep);
    consistencyRatios = new double[sweep.runs()];
    Arrays.fill(consistencyRatios, Double.NaN);
    files.add(sweep.file());
    Mistakes mistakes = new Mistakes();
    Map<List<Object>, List<Chain.Link>> families = new LinkedHashMap<>();
    while (runs.hasNext()) {
      int run = runs.next();
      Case read = read(run, mistakes).orElse(null);
      if (read != null) {
        note(run, read);
        families
            .computeIfAbsent(read.warmStartKey(), key -> new ArrayList<>())
            .add(new Chain.Link(run, read.digest()));
      }
    }
    if (families.isEmpty()) {
      for (BadInput refusal : refusals.values()) {
        refusal.mistakes().forEach(mistake -> mistakes.add(mistake.place(), mistake.cause()));
      }
    }
    mistakes.throwIfAny();
    int length = Math.max(2, Math.min(LONGEST_CHAIN, sweep.runs() / CHAINS_WANTED));
    for (List<Chain.Link> family : families.values()) {
      for (int i = 0; i < family.size(); i += length) {
        chains.add(
            new Chain(family.subList(i, Math.min(i + length, family.size())), Handover.NONE));
      }
    }
  }

  public SweepFile sweep() {
    return sweep;
  }

  /** The file's name without its ending. */
  public String name() {
    return String.valueOf(sweep.file().getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
  }

  /** Of the run's pairwise comparisons; NaN if it has none. */
  public double consistencyRatio(int run) {
    return consistencyRatios[run];
  }

  /** What the user should know before any time is spent. */
  public List<String> warnings() {
    Map<Mistake, Integer> failing = new LinkedHashMap<>();
    refusals.values().forEach(e -> e.mistakes().forEach(m -> failing.merge(m, 1, Integer::sum)));
    List<String> all = new ArrayList<>();
    failing.forEach((why, runs) -> all.add(why + " (" + runs + " of the runs will fail)"));
    long inconsistent =
        Arrays.stream(consistencyRatios)
            .filter(ratio -> ratio > AhpWeights.MAX_CONSISTENCY_RATIO)
            .count();
    if (inconsistent > 0) {
      all.add(
          "in "
              + inconsistent
              + " of the runs the judgements contradict each other; see consistency_ratio");
    }
    all.addAll(warnings);
    return all;
  }

  /** One run in full, solved as the sweep solves it. Throws whatever makes the run fail. */
  public Result result(int run, Effort effort, BooleanSupplier cancelled) {
    for (Chain chain : chains) {
      int at = chain.links().stream().map(Chain.Link::run).toList().indexOf(run);
      if (at >= 0) {
        return solver(effort, cancelled)
            .last(new Chain(chain.links().subList(0, at + 1), Handover.NONE));
      }
    }
    throw Objects.requireNonNull(refusals.get(run));
  }

  ChainSolver solver(Effort effort, BooleanSupplier cancelled) {
    return new ChainSolver(sweep, cases, effort, cancelled);
  }

  List<Chain> chains() {
    return chains;
  }

  /** The runs that are in no chain, since their studies are wrong. */
  Map<Integer, BadInput> refusals() {
    return refusals;
  }

  /** Sets of runs that differ in weights only. */
  Collection<List<Integer>> groups() {
    return groups.values();
  }

  /** Every file that the chains need. */
  public Set<Path> files() {
    return files;
  }

  private Optional<Case> read(int run, Mistakes mistakes) {
    try {
      cases.checkBase(run);
      return mistakes.attempt(() -> cases.edited(run)).map(fits -> cases.read(run));
    } catch (BadInput e) {
      refusals.put(run, e);
      return Optional.empty();
    }
  }

  private void note(int run, Case read) {
    List<Integer> group = groups.computeIfAbsent(read.group(), key -> new ArrayList<>());
    if (group.isEmpty()) {
      warnings.addAll(Notes.of(read.study(), List.of()));
    }
    group.add(run);
    files.addAll(read.files());
    read.study()
        .objective()
        .ahp()
        .ifPresent(ahp -> consistencyRatios[run] = ahp.consistencyRatio());
  }
}
