package org.tercet.internal.opf.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.Dispatch;
import org.tercet.internal.opf.evaluate.Evaluation;
import org.tercet.internal.opf.evaluate.Evaluator;
import org.tercet.internal.opf.evaluate.LocalControlStart;
import org.tercet.internal.opf.subproblem.ActiveSet;
import org.tercet.internal.opf.subproblem.PeriodDuals;

/**
 * Repairs a large schedule one period after another, under the feeder's own controls. A change in
 * one period moves the taps of all later ones, so a repair of the whole horizon may have to be
 * repeated many times; this passes through the day once.
 */
final class PeriodRepair {
  /** A period need only come back inside its limits and margins; little is left to gain in it. */
  private static final double TOLERANCE = 1e-3;

  private PeriodRepair() {}

  /** Empty if some period cannot be repaired alone, or time runs out. */
  static Optional<SearchPoint> run(
      Evaluator exact, OpfOptions options, ActiveSet activeSet, SearchPoint aimed) {
    List<Dispatch> dispatches = new ArrayList<>(aimed.exact().schedule().periods());
    List<PeriodDuals> duals = new ArrayList<>(aimed.duals());
    LocalControlStart start = aimed.exact().controls().start();
    OpfOptions quiet =
        options.withListener(any -> {}).withTolerance(Math.max(options.tolerance(), TOLERANCE));
    for (int t = 0; t < dispatches.size(); t++) {
      Evaluator alone = exact.holding(t, dispatches.get(t), start);
      Evaluation played =
          alone
              .tryEvaluate(
                  new DeviceSchedule(List.of(dispatches.get(t))), List.of(aimed.exact().flow(t)))
              .orElse(null);
      if (played == null) {
        return Optional.empty();
      }
      if (!played.isWithinLimits() || !ResponseSearch.keepsMargin(alone, played)) {
        IntegerSearch.SearchResult found =
            ResponseSearch.run(
                alone, quiet, activeSet.carriedTo(alone, t), played, true, any -> {});
        played = found.point().exact();
        if (!found.point().isFeasible()) {
          return Optional.empty();
        }
        dispatches.set(t, played.schedule().at(0));
        if (!found.point().duals().isEmpty()) {
          duals.set(t, found.point().duals().get(0));
        }
      }
      start = played.controls().after(0);
    }
    DeviceSchedule schedule = new DeviceSchedule(dispatches);

    return exact
        .tryEvaluate(schedule, aimed.exact().flows())
        .map(
            truth ->
                new SearchPoint(truth, aimed.choices(), exact.equipment().admits(schedule), duals))
        .filter(SearchPoint::isFeasible);
  }
}
