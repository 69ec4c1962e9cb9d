package org.tercet.internal.opf.search;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.opf.equipment.EquipmentModel;
import org.tercet.internal.opf.evaluate.Evaluation;
import org.tercet.internal.opf.evaluate.Evaluator;
import org.tercet.internal.opf.subproblem.ActiveSet;
import org.tercet.internal.solver.model.Gap;

/**
 * Searches the integers of periods that nothing couples, one period at a time. Together their
 * combinations multiply, and one period's bad step hides another's good one.
 */
final class PeriodsApart {
  /** Beyond this, a solve for each period would take far longer than the joint one. */
  private static final int MOST_PERIODS = 200;

  private PeriodsApart() {}

  static boolean suits(Evaluator evaluator) {
    int periods = evaluator.study().periods();
    EquipmentModel equipment = evaluator.equipment();
    return periods > 1
        && periods <= MOST_PERIODS
        && equipment.hasIntegers()
        && !equipment.couplesPeriods()
        && !evaluator.followsControls();
  }

  /**
   * Rounds all periods together, and takes them apart only if that leaves a wide gap. The
   * iterations counted are those of the whole horizon.
   */
  static IntegerSearch.SearchResult run(
      Evaluator evaluator,
      OpfOptions options,
      ActiveSet activeSet,
      Evaluation start,
      boolean warm) {
    IterationLog log = new IterationLog(options);
    OpfOptions rounding = options.withIntegerRounds(1).withBudget(options.budget().withRounds(0));
    IntegerSearch.SearchResult joint =
        ResponseSearch.run(evaluator, log.following(rounding), activeSet, start, warm, any -> {});
    double jointGap = joint.gap().orElse(Double.POSITIVE_INFINITY);
    if (log.isSpent() || jointGap <= options.budget().relativeGap()) {
      return joint;
    }
    Evaluation together = joint.point().exact();
    List<IntegerSearch.SearchResult> apart =
        !options.budget().isWide(jointGap)
            ? List.of()
            : IntStream.range(0, evaluator.study().periods())
                .parallel()
                .mapToObj(t -> alone(evaluator, t, options.withListener(any -> {})))
                .flatMap(Optional::stream)
                .toList();
    Optional<Evaluation> joined =
        apart.size() < evaluator.study().periods()
            ? Optional.empty()
            : evaluator.tryEvaluate(
                new DeviceSchedule(
                    apart.stream().map(each -> each.point().exact().schedule().at(0)).toList()),
                together.flows());
    IntegerSearch.SearchResult last =
        ResponseSearch.run(
            evaluator,
            log.following(joined.isPresent() ? options.withIntegerRounds(0) : options),
            activeSet,
            joined.orElse(together),
            true,
            any -> {});
    if (joint.point().isClearlyBetterThan(last.point())) {
      return new IntegerSearch.SearchResult(
          joint.point(),
          log.isSpent() ? joint.point().ending(false) : joint.ending(),
          joint.gap(),
          log.all());
    }
    OptionalDouble gap =
        joined.isPresent() ? gap(apart, last.point().exact().objective()) : last.gap();
    return new IntegerSearch.SearchResult(last.point(), last.ending(), gap, log.all());
  }

  /** Empty if the period has no power flow to start from. */
  private static Optional<IntegerSearch.SearchResult> alone(
      Evaluator whole, int period, OpfOptions options) {
    Evaluator evaluator = whole.alone(period);
    return evaluator
        .tryIdle()
        .map(
            start ->
                ResponseSearch.run(
                    evaluator, options, new ActiveSet(evaluator), start, false, any -> {}));
  }

  private static OptionalDouble gap(List<IntegerSearch.SearchResult> apart, double objective) {
    double open =
        apart.stream()
            .mapToDouble(
                each -> each.gap().orElse(Double.NaN) * Gap.scale(each.point().exact().objective()))
            .sum();
    return Double.isNaN(open)
        ? OptionalDouble.empty()
        : OptionalDouble.of(open / Gap.scale(objective));
  }
}
