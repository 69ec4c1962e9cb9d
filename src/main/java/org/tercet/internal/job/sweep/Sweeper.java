package org.tercet.internal.job.sweep;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Fingerprint;
import org.tercet.internal.input.Place;

/** Runs one sweep, from its plan to its findings. */
public final class Sweeper {
  private final SweepPlan plan;
  private final Effort effort;
  private final IntConsumer progress;
  private final Map<Integer, Score> scores = new HashMap<>();

  /** By run: a digest of the options, of its inputs, and of those before it in its chain. */
  private final String[] keys;

  private int reused;
  private int outdated;

  /** {@code progress} receives the number of finished runs, at the start and after each run. */
  public Sweeper(SweepPlan plan, Effort effort, IntConsumer progress) {
    this.plan = plan;
    this.effort = effort;
    this.progress = progress;
    keys = new String[plan.sweep().runs()];
    plan.refusals().forEach((run, refusal) -> scores.put(run, Score.failure(refusal)));
    String version = Sweeper.class.getPackage().getImplementationVersion();
    for (Chain chain : plan.chains()) {
      String key = Fingerprint.of(String.valueOf(version), effort);
      for (Chain.Link link : chain.links()) {
        key = Fingerprint.of(key, link.inputs());
        keys[link.run()] = key;
      }
    }
  }

  /** Solves every run and writes nothing. */
  public Findings run(Workers workers) {
    return solve(plan.chains(), workers, finished -> {});
  }

  /**
   * Solves the runs that the folder does not hold already, and keeps each there as it ends.
   *
   * @param fresh whether to forget what the folder holds
   */
  public Findings run(Workers workers, Path folder, boolean fresh) {
    try (Journal journal = new Journal(folder)) {
      if (fresh) {
        journal.replace(Map.of());
      }
      Findings findings = solve(resume(journal), workers, finished -> keep(finished, journal));
      if (findings.unfinished() == 0) {
        Map<String, Score> kept = new LinkedHashMap<>();
        for (Chain chain : plan.chains()) {
          chain.links().forEach(link -> kept.put(keys[link.run()], scores.get(link.run())));
        }
        journal.replace(kept);
      }
      return findings;
    } catch (IOException | UncheckedIOException e) {
      throw new BadInput(Place.of(folder, 0), "cannot keep finished runs here: " + e.getMessage());
    }
  }

  private Findings solve(List<Chain> chains, Workers workers, Consumer<Finished> keeper) {
    long start = System.nanoTime();
    progress.accept(scores.size());
    if (!chains.isEmpty()) {
      workers.solve(
          plan,
          effort,
          chains,
          finished -> {
            synchronized (scores) {
              keeper.accept(finished);
              scores.put(finished.run(), finished.score());
              progress.accept(scores.size());
            }
          });
    }
    Score cancelled = Score.failure("the sweep was cancelled before this run ended");
    List<Score> all =
        IntStream.range(0, keys.length).mapToObj(r -> scores.getOrDefault(r, cancelled)).toList();
    return new Findings(
        plan,
        all,
        Pareto.front(all, plan.groups()),
        reused,
        outdated,
        keys.length - scores.size(),
        (System.nanoTime() - start) / 1e9);
  }

  private void keep(Finished finished, Journal journal) {
    try {
      journal.add(keys[finished.run()], finished.score(), finished.handover());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Takes over the stored runs, and returns what is left of the chains. */
  private List<Chain> resume(Journal journal) throws IOException {
    Map<String, Score> stored = new HashMap<>();
    journal.read((key, score, handover) -> stored.put(key, score));
    // Load only the schedule of each unfinished chain's last stored run: all would fill memory.
    Map<String, double[]> handovers = new HashMap<>();
    for (Chain chain : plan.chains()) {
      int done = storedLinks(chain, stored);
      if (done > 0 && done < chain.links().size()) {
        handovers.put(key(chain, done - 1), Handover.NONE);
      }
    }
    if (!handovers.isEmpty()) {
      journal.read((key, score, handover) -> handovers.replace(key, handover));
    }
    List<Chain> left = new ArrayList<>();
    for (Chain chain : plan.chains()) {
      int size = chain.links().size();
      int done = storedLinks(chain, stored);
      double[] start = Handover.NONE;
      if (done > 0 && done < size) {
        String last = key(chain, done - 1);
        start = handovers.getOrDefault(last, start);
        boolean lost = start.length == 0 && Objects.requireNonNull(stored.get(last)).isFeasible();
        done = lost ? 0 : done;
      }
      chain.links().subList(0, done).forEach(l -> scores.put(l.run(), stored.get(keys[l.run()])));
      reused += done;
      if (done < size) {
        left.add(new Chain(chain.links().subList(done, size), start));
      }
    }
    Arrays.stream(keys).forEach(stored::remove);
    outdated = stored.size();
    return left;
  }

  private int storedLinks(Chain chain, Map<String, Score> stored) {
    return (int) chain.links().stream().takeWhile(l -> stored.containsKey(keys[l.run()])).count();
  }

  private String key(Chain chain, int link) {
    return keys[chain.links().get(link).run()];
  }
}
