package org.tercet.internal.job.redispatch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tercet.internal.input.tree.Tree;
import org.tercet.internal.io.study.StudyReader;
import org.tercet.internal.job.redispatch.horizon.LoopSettings;
import org.tercet.internal.job.redispatch.horizon.RollingHorizon;
import org.tercet.internal.job.redispatch.horizon.Verdict;
import org.tercet.internal.job.redispatch.tick.Answer;
import org.tercet.internal.opf.equipment.EquipmentModel;
import org.tercet.internal.opf.search.OpfOptions;

/** A short soak; the benchmarks hold the long one, with memory. */
class SoakTest {
  private static final String STRICT =
      Hamlet.EVERYTHING
          .replace("min_up_hours", "ramp_kw_per_hour: 120, min_up_hours")
          .replace(
              "storage:\n",
              "storage:\n  - {name: hub, bus: mid, control: per-phase, shared_energy: true, max_kw: 90,"
                  + " capacity_kwh: 300, efficiency: 0.9, self_discharge_per_hour: 0.01}\n");

  @TempDir Path folder;

  @Test
  void everyDisturbedTickHoldsTheLimitsOfItsEquipment() throws IOException {
    var study = StudyReader.read(Hamlet.file(folder, STRICT, ""));
    LoopSettings settings =
        new LoopSettings(
            OptionalInt.of(4),
            true,
            Optional.empty(),
            Double.POSITIVE_INFINITY,
            () -> OpfOptions.DEFAULT);
    Random random = new Random(6);
    try (Loop loop = Loop.open(study, settings)) {
      for (int tick = 0, period = 1; tick < 150; tick++, period += step(random)) {
        Map<String, Object> line = disturbance(random);
        line.put("period", period);
        line.put("id", tick);
        Answer answer = loop.tick(Tree.of(line), System.nanoTime());
        if (!line.containsKey("deadline_ms")) {
          assertThat(answer.verdict()).as("%s", line).isIn(Verdict.CONVERGED, Verdict.INFEASIBLE);
        }
        boolean missesFinal =
            answer.violations().stream()
                .anyMatch(violation -> violation.limit().equals("final_soc"));
        var rules =
            missesFinal ? RollingHorizon.withoutFinalCharges(answer.window()) : answer.window();
        assertThat(new EquipmentModel(rules).admits(answer.schedule())).as("%s", line).isTrue();
      }
    }
  }

  private static Map<String, Object> disturbance(Random random) {
    List<Map.Entry<String, ?>> all =
        List.of(
            Map.entry(
                "energy_kwh",
                Map.of("cell", 620 * random.nextDouble(), "hub", 310 * random.nextDouble())),
            Map.entry("on", Map.of("diesel", random.nextBoolean())),
            Map.entry("positions", Map.of("reg", random.nextInt(-5, 6), "bank", random.nextInt(2))),
            Map.entry(
                "forecast",
                Map.of(
                    "load",
                    random.nextDouble(0.3, 1.2),
                    "sun",
                    random.nextDouble(),
                    "price",
                    random.doubles(3, -0.02, 0.4).toArray())),
            Map.entry(
                "unavailable",
                Stream.of("diesel", "cell", "hub", "roof", "reg")
                    .filter(name -> random.nextInt(4) == 0)
                    .toList()),
            Map.entry(
                "switches",
                Map.of(
                    random.nextBoolean() ? "lower" : "spur",
                    random.nextInt(3) == 0 ? "open" : "closed")),
            Map.entry(
                "kw", Map.of("diesel", random.nextInt(4) == 0 ? -9999 : random.nextDouble(320))),
            Map.entry(
                "voltage_pu",
                Map.of("end.a", random.nextInt(4) == 0 ? 0 : random.nextDouble(0.96, 1.02))),
            Map.entry("deadline_ms", 0));
    Map<String, Object> line = new TreeMap<>();
    all.stream()
        .filter(entry -> random.nextInt(3) == 0)
        .forEach(entry -> line.put(entry.getKey(), entry.getValue()));
    return line;
  }

  /** Some periods get no line, and some get several. */
  private static int step(Random random) {
    return List.of(0, 0, 1, 1, 1, 1, 1, 1, 1, 6).get(random.nextInt(10));
  }
}
