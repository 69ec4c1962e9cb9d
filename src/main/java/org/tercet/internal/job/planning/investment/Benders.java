package org.tercet.internal.job.planning.investment;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.job.planning.operation.DayModel;
import org.tercet.internal.job.planning.scenario.CostItem;
import org.tercet.internal.job.planning.scenario.Costs;
import org.tercet.internal.job.planning.scenario.Day;
import org.tercet.internal.job.planning.scenario.Design;
import org.tercet.internal.job.planning.scenario.PlanContext;
import org.tercet.internal.job.planning.scenario.PlanningModel;
import org.tercet.internal.job.planning.scenario.Sites;
import org.tercet.internal.solver.model.Gap;

/**
 * Finds the cheapest design for a set of days by Benders' decomposition.
 *
 * <p>The investment problem holds the hardest day in full, whole tap positions and all, and every
 * other day as planes under its cost. Its optimum is a lower bound. Operating all days under its
 * design gives an upper bound and new planes. A day is taken in full when the design fails it, or
 * when planes have stopped closing the gap, so the search can close any gap.
 */
public final class Benders {
  private static final int MOST_ROUNDS = 60;

  /** The share of the gap left to each inner search. */
  private static final double INNER = 0.1;

  private static final double WIDE = 0.3;

  private final PlanContext setting;
  private final Consumer<String> progress;
  private final Map<Day, DayModel> models = new HashMap<>();
  private final Set<Day> inFull = new LinkedHashSet<>();
  private volatile boolean hasDesign;

  /** A design with the operation of each day, in their order. */
  public record PricedDesign(Design design, List<DayModel.Operation> operations, Costs costs) {}

  /**
   * What the search found.
   *
   * @param bound on the model's cost; infinite when no design can hold the limits
   * @param binding the days that it took in full
   */
  public record BendersResult(
      Optional<PricedDesign> best, double bound, double gap, List<Day> binding) {}

  /**
   * What is learnt about a day is kept from one search to the next.
   *
   * @param hurry once true, a search ends as soon as it has a design
   */
  public Benders(
      Sites sites,
      PlanningModel model,
      BooleanSupplier stop,
      BooleanSupplier hurry,
      Consumer<String> progress) {
    setting =
        PlanContext.of(
            sites, model, () -> stop.getAsBoolean() || (hasDesign && hurry.getAsBoolean()));
    this.progress = progress;
  }

  /** The hardest of the days is taken in full from the start. */
  public BendersResult run(List<Day> days, Optional<Day> hardest) {
    double target = setting.sites().scenario().gap();
    hasDesign = false;
    hardest.ifPresent(inFull::add);
    inFull.retainAll(days);
    List<DayModel> all = prepare(days, INNER * target);
    PricedDesign best = null;
    double bound = Double.NEGATIVE_INFINITY;
    for (int round = 0; round < MOST_ROUNDS && !setting.stop().getAsBoolean(); round++) {
      // While the gap is wide, precision is wasted, unless this round is the last.
      double inner =
          INNER
              * (best == null || inFull.size() == days.size()
                  ? target
                  : Math.max(target, Math.min(WIDE, gap(best, bound))));
      InvestmentProblem problem = new InvestmentProblem(setting);
      all.stream()
          .filter(model -> model.underestimates().isEmpty())
          .forEach(model -> inFull.add(model.day));
      all.forEach(
          model -> {
            if (inFull.contains(model.day)) {
              problem.addInFull(model);
            } else {
              problem.addByPlanes(model);
            }
          });
      InvestmentProblem.DesignChoice choice = problem.solve(inner);
      double gapBefore = gap(best, bound);
      bound = Math.max(bound, choice.bound());
      if (choice.design().isEmpty()) {
        break;
      }
      Design design = choice.design().get();
      List<Optional<DayModel.Operation>> operated =
          all.parallelStream().map(model -> model.operate(design, inner)).toList();
      if (operated.stream().allMatch(Optional::isPresent)) {
        PricedDesign priced =
            price(design, days, operated.stream().map(Optional::orElseThrow).toList());
        best = best == null || modelCost(priced.costs()) < modelCost(best.costs()) ? priced : best;
        hasDesign = true;
      }
      report(best, bound);
      if (gap(best, bound) <= target || setting.stop().getAsBoolean()) {
        break;
      }
      List<DayModel> byPlanes = all.stream().filter(model -> !inFull.contains(model.day)).toList();
      // The bound leaves out the wear of new tap changers, so no search closes that part.
      boolean onlyWear =
          best != null
              && gap(best, bound + best.costs().get(CostItem.OLTC_WEAR)) <= 2 * INNER * target;
      if (byPlanes.isEmpty() || onlyWear) {
        break;
      }
      byPlanes.parallelStream().forEach(model -> model.learn(design, inner));
      if (!operated.stream().allMatch(Optional::isPresent) || gap(best, bound) > 0.7 * gapBefore) {
        byPlanes.stream()
            .max(
                Comparator.comparingDouble(
                    model -> missedCost(model, design, operated.get(all.indexOf(model)))))
            .ifPresent(model -> inFull.add(model.day));
      }
    }
    return new BendersResult(
        Optional.ofNullable(best), bound, gap(best, bound), List.copyOf(inFull));
  }

  private List<DayModel> prepare(List<Day> days, double lossError) {
    List<DayModel> all =
        days.parallelStream()
            .map(day -> models.containsKey(day) ? models.get(day) : fresh(day, lossError))
            .toList();
    models.clear();
    all.forEach(model -> models.put(model.day, model));
    return all;
  }

  private DayModel fresh(Day day, double lossError) {
    DayModel model = new DayModel(setting, day);
    if (!inFull.contains(day)) {
      model.learnFloor(Design.of(setting.sites(), 0), lossError);
      Stream.of(Design.of(setting.sites(), 0), Design.of(setting.sites(), 1))
          .distinct()
          .forEach(design -> model.learn(design, lossError));
    }
    return model;
  }

  /** How much of a day's cost its planes miss. A day that fails comes before any that does not. */
  private double missedCost(DayModel model, Design design, Optional<DayModel.Operation> operation) {
    double known =
        model.underestimates().stream()
            .mapToDouble(plane -> plane.valueAt(design.values()))
            .max()
            .orElse(0);
    return operation
        .map(
            day ->
                model.day.weight()
                    * (modelCost(day.costs()) - day.costs().get(CostItem.OLTC_WEAR) - known))
        .orElse(1e15 + known);
  }

  private PricedDesign price(Design design, List<Day> days, List<DayModel.Operation> operations) {
    Costs costs = setting.sites().bought(design).ownership();
    for (int d = 0; d < days.size(); d++) {
      costs = costs.plus(days.get(d).weight(), operations.get(d).costs());
    }
    return new PricedDesign(design, operations, costs);
  }

  private double modelCost(Costs costs) {
    return costs.total()
        - (setting.model() == PlanningModel.LINDISTFLOW ? costs.get(CostItem.LOSSES) : 0);
  }

  private double gap(@Nullable PricedDesign best, double bound) {
    return best == null ? Double.POSITIVE_INFINITY : Gap.of(modelCost(best.costs()), bound);
  }

  private void report(@Nullable PricedDesign best, double bound) {
    progress.accept(
        best == null
            ? String.format(Locale.ROOT, "planning: at least %.0f a year", bound)
            : String.format(
                Locale.ROOT,
                "planning: %.0f a year, planning gap %.2f%%",
                best.costs().total(),
                100 * gap(best, bound)));
  }
}
