package org.tercet.convex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tercet.convex.Studies.bound;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.tercet.opf.Optimiser;
import org.tercet.opf.Options;
import org.tercet.opf.exact.Evaluation;
import org.tercet.opf.exact.Evaluator;
import org.tercet.opf.model.EquipmentModel;
import org.tercet.result.Ending;
import org.tercet.result.Result;
import org.tercet.result.Schedule;
import org.tercet.solver.Linear;
import org.tercet.solver.Problem;
import org.tercet.study.Study;

class BoundPropertyTest {
  @Property(tries = 20, seed = "8", shrinking = ShrinkingMode.OFF, maxDiscardRatio = 1)
  void noFeasibleScheduleIsBelowTheBound(@ForAll long seed) {
    Study study = RandomStudy.of(seed);
    Result usual = Optimiser.solve(study, Options.DEFAULT);
    Assume.that(usual.ending() == Ending.CONVERGED);
    // The bound as it is proven, before it is compared with any schedule.
    double bound = new Certifier(study, Options.DEFAULT).bound(Double.POSITIVE_INFINITY);

    Evaluator evaluator = new Evaluator(study);
    List<Schedule> schedules =
        others(evaluator.equipment(), usual.outcome().schedule(), new Random(seed));
    schedules.add(usual.outcome().schedule());
    schedules.add(Studies.solve(study, Approximation.Model.SOCP).outcome().schedule());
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
  private static List<Schedule> others(EquipmentModel equipment, Schedule best, Random random) {
    List<Schedule> schedules = new ArrayList<>();
    for (int draw = 0; draw < 4; draw++) {
      Problem problem = equipment.problem();
      for (int variable = 0; variable < problem.variableCount(); variable++) {
        double width = problem.upper(variable) - problem.lower(variable);
        problem.addCost(Linear.of(variable, width > 0 ? 100 * random.nextGaussian() / width : 0));
      }
      Schedule near =
          equipment.schedule(
              Options.DEFAULT.solver().solveFixed(problem, equipment.choices(best)).values());
      schedules.addAll(
          List.of(near, equipment.blend(best, near, 0.1), equipment.blend(best, near, 0.001)));
      schedules.add(
          equipment.schedule(
              Options.DEFAULT.solver().solve(problem, Options.DEFAULT.budget(), null).values()));
    }
    return schedules;
  }
}
