package org.tercet.internal.job.planning;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.tercet.internal.job.planning.file.PlanFile;
import org.tercet.internal.job.planning.scenario.PlanScenario;
import org.tercet.internal.job.planning.scenario.PlanningModel;

/** Writes small plan files on the fork feeder, whose days have four periods. */
public record Fork(Path folder) {
  public static final String STORAGE =
      """
      storage: {fixed_cost: 10000, cost_per_kwh: 400, lifetime_years: 10, min_kwh: 100, max_kwh: 5000,
        kw_per_kwh: 0.3, efficiency: 0.95, self_discharge_per_hour: 0.002, min_soc: 0.1}
      """;
  public static final String OLTC =
      """
      oltc: {fixed_cost: 60000, cost_per_kva: 20, lifetime_years: 30, transformer_kva: 630}
      """;

  /** The second day's evening takes buses b and c under 0.95 pu, even at the highest tap. */
  public static final String EVENINGS =
      """
      profiles:
        load: [0.4, 0.7, 0.8, 1.0,  0.5, 0.8, 0.9, 1.55,  0.4, 0.6, 0.9, 1.1]
        price: [0.03, 0.05, 0.05, 0.08,  0.03, 0.05, 0.06, 0.09,  0.02, 0.05, 0.05, 0.07]
      """;

  /** A plan file for a study with the given profiles and further keys. */
  public Path write(String study, String plan) {
    try {
      Path feeder = folder.resolve("fork.dss");
      if (!Files.exists(feeder)) {
        Files.copy(Path.of("src/test/resources/org/tercet/internal/job/planning/fork.dss"), feeder);
      }
      Files.writeString(
          folder.resolve("base.yaml"),
          """
          format: 1
          feeder: fork.dss
          step_minutes: 360
          loads: {scale: load}
          grid: {price: price}
          regulators: [{name: source, step_percent: 2.5, range: [-2, 2]}]
          """);
      Files.writeString(folder.resolve("year.yaml"), "extends: base.yaml\n" + study);
      return Files.writeString(folder.resolve("plan.yaml"), "format: 1\nstudy: year.yaml\n" + plan);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  PlanScenario scenario(String study, String plan) {
    return PlanFile.read(write(study, plan)).scenario();
  }

  InvestmentPlan plan(String study, String plan) {
    return plan(scenario(study, plan), null);
  }

  static InvestmentPlan plan(PlanScenario scenario, PlanningModel model) {
    return Planner.plan(
        scenario,
        new Planner.Controls(
            Optional.ofNullable(model), () -> Double.POSITIVE_INFINITY, line -> {}));
  }
}
