package org.tercet.internal.job.capacity.hosting;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.device.Site;
import org.tercet.internal.io.feeder.FeederIndex;
import org.tercet.internal.job.capacity.CapacityProgress;
import org.tercet.internal.job.capacity.IdleForecast;
import org.tercet.internal.job.capacity.ProbedFeeder;
import org.tercet.internal.job.capacity.SharedWork;
import org.tercet.internal.job.capacity.StoppingLimit;
import org.tercet.internal.limit.LimitValue;
import org.tercet.internal.network.Bus;
import org.tercet.internal.study.HostingQuestion;
import org.tercet.internal.study.StudyModel;

/**
 * Finds the hosting capacity of a study's buses. They go in batches, each with a power flow of its
 * own, because a port at every bus of a large feeder would slow every solve.
 */
public final class HostingSolver {
  /** Enough for the threads to share evenly. It is fixed, so that results do not depend on them. */
  private static final int BATCHES = 16;

  private static final int SMALLEST_BATCH = 8;
  private static final int LARGEST_BATCH = 128;

  private record BatchAnswer(
      List<HostedPlant> plants, List<LimitValue> broken, boolean controlsAct) {}

  private final IdleForecast forecast;
  private final HostingQuestion question;
  private final CapacityProgress progress;

  private HostingSolver(StudyModel study, CapacityProgress progress) {
    forecast = new IdleForecast(study);
    question = study.capacity().hosting();
    this.progress = progress;
  }

  public static HostingAnswer solve(StudyModel study, CapacityProgress progress) {
    HostingSolver solver = new HostingSolver(study, progress);
    FeederIndex feeder = new FeederIndex(study.network());
    Set<String> named = Set.copyOf(solver.question.buses());
    List<Bus> wanted =
        study.network().buses().stream()
            .filter(bus -> named.isEmpty() || named.contains(bus.name()))
            .toList();
    List<List<Site>> options =
        wanted.stream()
            .filter(bus -> !feeder.live().phases(bus).isEmpty())
            .map(bus -> PlantSite.options(bus, feeder))
            .toList();
    int buses = options.size();
    progress.start(
        "Hosting capacity of " + buses + (buses == 1 ? " bus" : " buses"),
        2L * buses * study.periods());
    int size = Math.max(SMALLEST_BATCH, Math.min(LARGEST_BATCH, buses / BATCHES));
    List<BatchAnswer> batches =
        SharedWork.map(
            (buses + size - 1) / size,
            batch ->
                solver.batch(options.subList(batch * size, Math.min(buses, (batch + 1) * size))));
    List<String> notes = new ArrayList<>(solver.forecast.notes());
    if (buses < wanted.size()) {
      notes.add(
          "buses with no supplied phase are left out: "
              + (wanted.size() - buses)
              + " of "
              + wanted.size());
    }
    return new HostingAnswer(
        study,
        batches.stream().flatMap(batch -> batch.plants().stream()).toList(),
        batches.stream()
            .limit(1)
            .flatMap(batch -> batch.broken().stream())
            .sorted(Comparator.comparingInt(LimitValue::period))
            .toList(),
        batches.stream().anyMatch(BatchAnswer::controlsAct),
        notes);
  }

  private BatchAnswer batch(List<List<Site>> options) {
    ProbedFeeder feeder =
        new ProbedFeeder(
            forecast, options.stream().flatMap(List::stream).flatMap(PlantSite::portsOf).toList());
    List<PlantSite> sites = new ArrayList<>();
    int firstPort = 0;
    for (List<Site> ofBus : options) {
      sites.add(PlantSite.choose(ofBus, feeder, firstPort));
      firstPort += ofBus.stream().mapToInt(site -> site.legs().size()).sum();
    }
    HostedPlant[] plants = new HostedPlant[2 * sites.size()];
    List<LimitValue> broken = new ArrayList<>();
    for (PlantKind kind : PlantKind.values()) {
      for (int period : likelyTightestFirst(kind)) {
        HostingPeriod state = new HostingPeriod(feeder, period, sites, question);
        broken.addAll(kind == PlantKind.GENERATION ? state.headroom.broken() : List.of());
        for (int s = 0; s < sites.size(); s++) {
          int at = 2 * s + (kind == PlantKind.LOAD ? 1 : 0);
          plants[at] = tighter(plants[at], new Plant(state, s, kind));
          progress.step();
        }
      }
    }
    if (feeder.controls().isEmpty()) {
      return new BatchAnswer(List.of(plants), broken, false);
    }
    DayReplay day =
        new DayReplay(
            forecast.study(),
            feeder.firstPositions(),
            period -> new HostingPeriod(feeder, period, sites, question),
            List.of(plants),
            progress);
    return new BatchAnswer(day.holding(), broken, true);
  }

  /** A later period need only be searched up to what the earlier ones allow. */
  private HostedPlant tighter(@Nullable HostedPlant soFar, Plant plant) {
    HostedPlant most =
        soFar != null
            ? soFar
            : plant.hosted(question.maxKw(), new StoppingLimit("max_kw", plant.site.site().bus()));
    return new PlantRamp(plant, most.kw()).stopped().orElse(most);
  }

  /** Generation is most often stopped at the lightest load, and load at the heaviest. */
  private List<Integer> likelyTightestFirst(PlantKind kind) {
    return IntStream.range(0, forecast.study().periods())
        .boxed()
        .sorted(Comparator.comparingDouble(period -> kind.sign * forecast.importKw(period)))
        .toList();
  }
}
