package org.tercet.internal.opf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.function.ObjIntConsumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tercet.Kinds;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.Dispatch;
import org.tercet.internal.opf.evaluate.Evaluation;
import org.tercet.internal.opf.evaluate.Evaluator;
import org.tercet.internal.opf.search.OpfOptions;
import org.tercet.internal.result.Result;
import org.tercet.internal.solver.model.Budget;
import org.tercet.internal.study.StudyModel;

/** Every integer schedule of a small study is played in the exact power flow, and the best kept. */
class EnumerationTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void tapsAndCapacitorStepsEqualTheBestOfAll(int seed) {
    Random random = new Random(seed);
    StudyModel study =
        Village.study(
            """
        periods: 3
        loads: {scale: [%s, %s, %s]}
        grid: {price: 0.1}
        objective: {weights: {purchase: 1, voltage: 2000}}
        regulators: [{name: reg, range: [0, 4], initial: 2, max_moves: 3, move_cost: 0.5}]
        capacitors: [{name: bank, steps: 2, initial: 1, max_moves: 2, move_cost: 0.2}]
        """
                .formatted(
                    0.2 + random.nextInt(100) / 100.0,
                    0.9 + random.nextInt(60) / 100.0,
                    0.2 + random.nextInt(100) / 100.0));
    assertEqualsEnumeration(
        study,
        15,
        (dispatch, choice) -> {
          dispatch.positions()[0] = choice % 5;
          dispatch.positions()[1] = choice / 5;
        });
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void commitmentEqualsTheBestOfAll(int seed) {
    Random random = new Random(seed);
    StudyModel study =
        Village.study(
            """
        periods: 5
        loads: {scale: [0.6, 1.0, 1.4, 0.7, 1.3]}
        grid: {price: %s, max_kva: 1600}
        limits: {voltage_pu: [0.9, 1.1]}
        generators:
          - {name: big, bus: end, min_kw: 400, max_kw: 400, cost: {linear: 0.2}, startup_cost: 15, min_up_hours: 2}
          - {name: small, bus: mid, min_kw: 150, max_kw: 150, cost: {linear: 0.22}, startup_cost: 2, min_down_hours: 2}
        """
                .formatted(random.ints(5, 5, 30).mapToObj(cents -> cents / 100.0).toList()));
    assertEqualsEnumeration(
        study,
        4,
        (dispatch, choice) -> {
          for (int unit = 0; unit < 2; unit++) {
            dispatch.on()[unit] = (choice >> unit & 1) == 1;
            Arrays.fill(
                dispatch.kw()[unit],
                dispatch.on()[unit] ? Kinds.generators(study).get(unit).maxKw() / 3 : 0);
          }
        });
  }

  private static void assertEqualsEnumeration(
      StudyModel study, int choices, ObjIntConsumer<Dispatch> set) {
    Evaluator evaluator = new Evaluator(study);
    double best = Double.POSITIVE_INFINITY;
    for (int code = 0; code < Math.pow(choices, study.periods()); code++) {
      DeviceSchedule schedule = DeviceSchedule.idle(study);
      int rest = code;
      for (Dispatch dispatch : schedule.periods()) {
        set.accept(dispatch, rest % choices);
        rest /= choices;
      }
      if (evaluator.equipment().admits(schedule)) {
        Evaluation exact = evaluator.evaluate(schedule);
        best = exact.isWithinLimits() ? Math.min(best, exact.objective()) : best;
      }
    }
    Result result =
        Optimiser.solve(study, OpfOptions.DEFAULT.withBudget(Budget.DEFAULT.withRelativeGap(1e-7)));
    Rules.assertHeld(result);
    assertThat(result.outcome().objective()).isCloseTo(best, withinPercentage(1e-6));
  }
}
