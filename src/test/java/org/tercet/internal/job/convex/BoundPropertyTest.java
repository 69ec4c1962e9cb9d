package org.tercet.internal.job.convex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tercet.internal.job.convex.Studies.bound;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.opf.Optimiser;
import org.tercet.internal.opf.equipment.EquipmentModel;
import org.tercet.internal.opf.evaluate.Evaluation;
import org.tercet.internal.opf.evaluate.Evaluator;
import org.tercet.internal.opf.search.OpfOptions;
import org.tercet.internal.result.Ending;
import org.tercet.internal.result.Result;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.solver.model.Problem;
import org.tercet.internal.study.StudyModel;

class BoundPropertyTest {
  @Property(tries = 20, seed = "8", shrinking = ShrinkingMode.OFF, maxDiscardRatio = 1)
  void noFeasibleScheduleIsBelowTheBound(@ForAll long seed) {
    StudyModel study = RandomStudy.of(seed);
    Result usual = Optimiser.solve(study, OpfOptions.DEFAULT);
    Assume.that(usual.ending() == Ending.CONVERGED);
    // The bound as it is proven, before it is compared with any schedule.
    double bound = new Certifier(study, OpfOptions.DEFAULT).bound(Double.POSITIVE_INFINITY);

    Evaluator evaluator = new Evaluator(study);
    List<DeviceSchedule> schedules =
        others(evaluator.equipment(), usual.outcome().schedule(), new Random(seed));
    schedules.add(usual.outcome().schedule());
    schedules.add(Studies.solve(study, Approximation.ModelKind.SOCP).outcome().schedule());
    assertThat(
            schedules.stream()
                .filter(evaluator.equipment()::admits)
                .flatMap(schedule -> evaluator.tryEvaluate(schedule, List.of()).stream())
                .filter(Evaluation::isWithinLimits)
                .map(Evaluation::objective))
        .isNotEmpty()
        .allSatisfy(objective -> assertThat(objective).isGreaterThanOrEqualTo(bound));
  }

  /** Schedules that are best for random costs, and others a little way from the optimum to them. */
  private static List<DeviceSchedule> others(
      EquipmentModel equipment, DeviceSchedule best, Random random) {
    List<DeviceSchedule> schedules = new ArrayList<>();
    for (int draw = 0; draw < 4; draw++) {
      Problem problem = equipment.problem();
      for (int variable = 0; variable < problem.variableCount(); variable++) {
        double width = problem.upper(variable) - problem.lower(variable);
        problem.addCost(Linear.of(variable, width > 0 ? 100 * random.nextGaussian() / width : 0));
      }
      DeviceSchedule near =
          equipment.schedule(
              OpfOptions.DEFAULT.solver().solveFixed(problem, equipment.choices(best)).values());
      schedules.addAll(
          List.of(near, equipment.blend(best, near, 0.1), equipment.blend(best, near, 0.001)));
      schedules.add(
          equipment.schedule(
              OpfOptions.DEFAULT
                  .solver()
                  .solve(problem, OpfOptions.DEFAULT.budget(), null)
                  .values()));
    }
    return schedules;
  }
}
