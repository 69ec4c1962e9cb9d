package org.tercet.internal.job.capacity.hosting;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.job.capacity.CapacityProgress;
import org.tercet.internal.job.capacity.ControlPositions;
import org.tercet.internal.job.capacity.StoppingLimit;
import org.tercet.internal.job.capacity.hosting.Plant.PlantProbe;
import org.tercet.internal.powerflow.Diverged;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.study.StudyModel;

/**
 * Plays plants through all periods in order. The controls then carry their positions from one
 * period to the next, and may stand elsewhere in their deadbands than any one period's ramp finds.
 *
 * <p>Such positions depend on the whole day, so sizes are sampled and not followed edge by edge.
 */
final class DayReplay {
  /** The shares of a plant that are played, closer together near its limit. */
  private static final double[] SHARES = {0.5, 0.7, 0.85, 0.92, 0.96, 1};

  /** A failing size is narrowed to this share of the first figure. */
  private static final double PRECISION = 1e-3;

  /** One size of one plant on its way through the day. */
  private static final class PlantRun {
    final int plant;
    final double kw;
    ControlPositions positions;
    @Nullable HostedPlant broken;

    PlantRun(int plant, double kw, ControlPositions positions) {
      this.plant = plant;
      this.kw = kw;
      this.positions = positions;
    }
  }

  private final StudyModel study;
  private final ControlPositions start;
  private final IntFunction<HostingPeriod> periods;
  private final CapacityProgress progress;

  /** Site by site, generation and then load. */
  private final List<HostedPlant> plants;

  DayReplay(
      StudyModel study,
      ControlPositions start,
      IntFunction<HostingPeriod> periods,
      List<HostedPlant> plants,
      CapacityProgress progress) {
    this.study = study;
    this.start = start;
    this.periods = periods;
    this.plants = plants;
    this.progress = progress;
  }

  /** The plants, each cut to below the least size that was found to break a limit. */
  List<HostedPlant> holding() {
    double[] holdsKw = new double[plants.size()];
    Map<Integer, HostedPlant> broken = new TreeMap<>();
    List<PlantRun> runs =
        IntStream.range(0, plants.size())
            .boxed()
            .flatMap(
                p -> Arrays.stream(SHARES).mapToObj(share -> run(p, share * plants.get(p).kw())))
            .toList();
    while (!runs.isEmpty()) {
      play(runs);
      for (PlantRun run : runs) {
        HostedPlant least = broken.get(run.plant);
        if (least == null || run.kw < least.kw()) {
          if (run.broken == null) {
            holdsKw[run.plant] = run.kw;
          } else {
            broken.put(run.plant, run.broken);
          }
        }
      }
      runs =
          broken.entrySet().stream()
              .filter(
                  each ->
                      each.getValue().kw() - holdsKw[each.getKey()]
                          > PRECISION * plants.get(each.getKey()).kw())
              .map(each -> run(each.getKey(), (holdsKw[each.getKey()] + each.getValue().kw()) / 2))
              .toList();
    }
    return IntStream.range(0, plants.size())
        .mapToObj(p -> broken.getOrDefault(p, plants.get(p)).withKw(holdsKw[p]))
        .toList();
  }

  private PlantRun run(int plant, double kw) {
    return new PlantRun(plant, kw, start);
  }

  private void play(List<PlantRun> runs) {
    ControlPositions withoutPlant = start;
    for (int period = 0; period < study.periods(); period++) {
      HostingPeriod state = periods.apply(period);
      // The forecast also knows of banks in their dead time. Where that shows, all runs rejoin it.
      boolean rejoins = !state.follows(withoutPlant);
      withoutPlant = ControlPositions.of(state.base.point());
      for (PlantRun run : runs) {
        progress.checkCancelled();
        run.positions = rejoins ? withoutPlant : run.positions;
        if (run.broken == null && run.kw > 0) {
          advance(run, new Plant(state, run.plant / 2, plants.get(run.plant).kind()));
        }
      }
    }
  }

  private static void advance(PlantRun run, Plant plant) {
    FlowSolution base = plant.state.base;
    try {
      PlantProbe probe =
          plant.settled(run.kw, plant.settle(run.kw, run.positions.on(base.point()), base));
      run.positions = ControlPositions.of(probe.flow().point());
      run.broken = probe.holds() ? null : plant.hosted(run.kw, plant.worstOf(probe));
    } catch (Diverged diverged) {
      run.broken = plant.hosted(run.kw, StoppingLimit.of(diverged));
    }
  }
}
