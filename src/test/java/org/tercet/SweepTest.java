package org.tercet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.tercet.Term.FUEL;
import static org.tercet.Term.LOSS;
import static org.tercet.Term.PURCHASE;
import static org.tercet.Term.VOLTAGE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected figures are those of the same study written out by hand and solved with no sweep. */
class SweepTest {
  private Lane lane;

  @BeforeEach
  void copyTheStudy(@TempDir Path folder) {
    lane = new Lane(folder);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {set: storage.*.control, values: [balanced, per-phase]} | storage: [{name: battery, control: per-phase}]
          {set: [storage.1.max_kw, generators.engine.min_kw], values: [200, 50]} | {storage: [{name: battery, max_kw: 50}], generators: [{name: engine, min_kw: 50}]}
          {set: generators.engine.kva, values: [650, null]} | generators: [{name: engine, kva: null}]
          {set: objective.weights, values: [{fuel: 1}, {loss: 1}]} | objective: {weights: {loss: 1}}
          {set: objective.weights.loss, values: [1, 2]} | objective: {weights: {fuel: 4/9, purchase: 4/9, loss: 2}}
          {scale: objective.weights.loss, values: [1, 9]} | objective: {weights: {fuel: 4/9, purchase: 4/9, loss: 1}}
          {scale: loads.scale, values: [1, 0.5]} | loads: {scale: [0.3, 0.5, 0.4, 0.25, 0.45, 0.35]}
          {scale: generators.*.max_kw, values: [1, 1/4]} | generators: [{name: engine, max_kw: 150}]
          {leave_out: [nothing, storage.battery]} | storage: []
          {leave_out: [nothing, [storage, generators]]} | {storage: [], generators: []}
          {days: [1, 2]} | {periods: 3, loads: {scale: [0.5, 0.9, 0.7]}, grid: {price: [0.06, 0.25, 0.15]}}
          {judgement: [loss, fuel], values: [1, 3]} | objective: {ahp: {comparisons: [[1, 1, 1/3], [1, 1, 4], [3, 1/4, 1]]}}
          {cases: [{name: a}, {name: b, set: {grid.price: 0.5}, leave_out: storage}]} | {grid: {price: 0.5}, storage: []}
          """)
  void aRunIsTheStudyItDescribes(String axis, String byHand) throws IOException {
    List<SweepRun> runs = lane.runs("vary: [" + axis + "]");
    String lines =
        byHand
            .replaceFirst("^\\{(.*)}$", "$1")
            .replaceAll(", (storage|generators|loads|grid):", "\n$1:");
    assertThat(runs).hasSize(2).allMatch(run -> run.status() == Status.CONVERGED);
    assertThat(runs.get(1).objective())
        .isCloseTo(lane.solve(lines).objective(), withinPercentage(1e-3))
        .isNotCloseTo(runs.get(0).objective(), withinPercentage(1e-3));
  }

  @Test
  void runsAreAllCombinationsWithTheLastAxisFastest() throws IOException {
    List<SweepRun> runs =
        lane.runs(
            """
            vary:
              - leave_out: [nothing, storage]
              - {name: size, set: storage.*.max_kw, values: {from: 10, to: 1000, count: 3, spacing: log}}
            """);
    assertThat(runs)
        .extracting(run -> run.varied().get("left_out") + " " + run.varied().get("size"))
        .containsExactly(
            "nothing 10",
            "nothing 100",
            "nothing 1000",
            "storage 10",
            "storage 100",
            "storage 1000");
  }

  @Test
  void gridsAndSamplesCoverTheWeightsThatSumToOne() throws IOException {
    List<SweepRun> grid = lane.runs("vary: [{weight_grid: [fuel, purchase, loss], steps: 3}]");
    String drawn = "vary: [{weight_samples: [fuel, purchase, loss], count: 4, seed: %d}]";
    List<SweepRun> samples = lane.runs(drawn.formatted(7));
    assertThat(grid).extracting(SweepRun::varied).hasSize(10).doesNotHaveDuplicates();
    for (SweepRun run : Stream.concat(grid.stream(), samples.stream()).toList()) {
      assertThat(run.weight(FUEL) + run.weight(PURCHASE) + run.weight(LOSS))
          .isCloseTo(1, within(1e-11));
    }
    assertThat(lane.runs(drawn.formatted(7)).get(0).varied())
        .isEqualTo(samples.get(0).varied())
        .isNotEqualTo(lane.runs(drawn.formatted(8)).get(0).varied());
  }

  @Test
  void rangeScalingGivesTheWeightsOfAPlainSolve() throws IOException {
    SweepRun run =
        lane.runs(
                "set: {objective.scaling: range}\nvary: [{weight_grid: [purchase, voltage], steps: 4}]")
            .get(1);
    Schedule alone =
        lane.solve("objective: {scaling: range, weights: {purchase: 1/4, voltage: 3/4}}");
    assertThat(run.weight(VOLTAGE)).isCloseTo(alone.weights().get(VOLTAGE), withinPercentage(1e-9));
    assertThat(run.objective()).isCloseTo(alone.objective(), withinPercentage(1e-3));
  }

  @Test
  void feedersAndStudiesMayBeListed() throws IOException {
    Path other = Files.createDirectory(lane.folder().resolve("other"));
    new Lane(other).edit("wires.dss", "r1=2", "r1=1");
    List<SweepRun> feeders = lane.runs("vary: [{set: feeder, values: [lane.dss, other/lane.dss]}]");
    Path file =
        Files.writeString(
            other.resolve("s.json"), "{\"study\": [\"../study.yaml\", \"study.yaml\"]}");
    List<SweepRun> studies = Sweep.read(file).solve(SolveOptions.defaults()).runs();
    assertThat(feeders.get(1).term(LOSS))
        .isLessThan(0.7 * feeders.get(0).term(LOSS))
        .isEqualTo(studies.get(1).term(LOSS));
  }

  @Test
  void aRunWithNoAnswerIsARowAndTheRestGoOn() throws IOException {
    Sweep sweep =
        lane.sweep(
            """
            vary:
              - cases:
                - {name: fine}
                - {name: tight, set: {limits.voltage_pu: [1.1, 1.2]}}
                - {name: collapse, set: {feeder: weak.dss}}
                - {name: missing, set: {feeder: nowhere.dss}}
                - {name: fine again, set: {grid.price: 0.1}}
            """
                .replace("weak.dss", weakFeeder()));
    SweepResults results = sweep.solve(SolveOptions.defaults());
    assertThat(results.runs())
        .extracting(run -> run.status().key() + " " + run.isPareto())
        .containsExactly(
            "converged true", "infeasible false", "failed false", "failed false", "converged true");
    assertThat(results.runs().get(1).message()).contains("min_voltage is broken most at green");
    assertThat(results.runs().get(2).message()).contains("period");
    assertThat(results.runs().get(3).message())
        .startsWith("sweep.yaml:8: ")
        .contains("no such file");
    assertThat(results.status()).isEqualTo(Status.FEASIBLE);
    assertThat(sweep.warnings()).anyMatch(line -> line.endsWith("(1 of the runs will fail)"));
    assertThatThrownBy(() -> sweep.schedule(4, SolveOptions.defaults()))
        .isInstanceOf(InputException.class);
  }

  @Test
  void aRunsFullScheduleHasTheFiguresOfItsRow() throws IOException {
    Sweep sweep = lane.sweep("vary: [{judgement: [fuel, purchase], values: [1/2, 1, 2]}]");
    for (SweepRun run : sweep.solve(SolveOptions.defaults()).runs()) {
      Schedule schedule = sweep.schedule(run.number(), SolveOptions.defaults());
      assertThat(schedule.objective()).isEqualTo(run.objective());
      assertThat(schedule.term(LOSS)).isEqualTo(run.term(LOSS));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          vari: [] | sweep.yaml:3: unknown key 'vari'; did you mean 'vary'?
          vary: [] | list at least one thing to vary
          vary: [{judgment: [fuel, loss]}] | did you mean 'judgement'?
          vary: [{judgement: [fuel, los]}] | did you mean 'loss'?
          vary: [{judgement: [fuel, voltage]}] | no 'ahp' with the criterion 'voltage'
          vary: [{judgement: [fuel, loss], values: [12]}] | at most 9, not 12
          vary: [{set: storage.batery.max_kw, values: [1]}] | sweep.yaml:3: storage.batery.max_kw: the list has no 'batery'; did you mean 'battery'?
          vary: [{set: storage.battery.maxkw, values: [1, 2]}] | sweep.yaml:3: storage[battery]: unknown key 'maxkw'
          vary: [{set: grid.price}] | values is missing
          vary: [{set: extends, values: [base.yaml]}] | 'extends' cannot be set
          vary: [{leave_out: [nothing, generator]}] | generator: the study states no such value to leave out
          vary: [{scale: storage.battery.kva, values: [2]}] | no such value to scale
          vary: [{days: [3]}] | horizon ends after 2 whole days
          vary: [{days: [1]}, {name: d, days: [2]}] | replaces what 'day' varies
          vary: [{judgement: [fuel, loss]}, {payoff: [fuel, loss]}] | replaces what 'fuel_vs_loss' varies
          vary: [{name: loss, days: [1]}] | results have a column 'loss' already
          vary: [{weight_grid: [fuel, loss, voltage, wear], steps: 1000}] | the limit is 1000000
          vary: [{days: {from: 1, to: 2000}}, {set: grid.price, values: {from: 1, to: 2000}}] | 4000000 runs or more
          vary: [{set: grid.price, values: {from: 0, to: 1, step: 1e-9}}] | more values than the limit
          """)
  void aMistakeIsNamed(String lines, String message) {
    assertThatThrownBy(() -> lane.sweep(lines))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void allMistakesComeTogetherAndANewerFormatIsRefused() throws IOException {
    assertThatThrownBy(() -> lane.sweep("vary:\n- {payoff: [fule]}\n- {days: [0]}\n- {cases: []}"))
        .hasMessageMatching("(?s).*yaml:4: .*yaml:5: .*yaml:6: .*");
    Path file = lane.file("vary: [{days: [1]}]");
    lane.edit("sweep.yaml", "format: 1", "format: 2");
    assertThatThrownBy(() -> Sweep.read(file)).hasMessageContaining("needs a newer Tercet");
    assertThatThrownBy(() -> Sweep.read(lane.folder().resolve("study.yaml")))
        .hasMessageContaining("this is a study");
  }

  /** Its loads keep their power however low the voltage, and no line could carry it. */
  private String weakFeeder() throws IOException {
    Files.writeString(
        lane.folder().resolve("weak.dss"),
        "Redirect lane.dss\nEdit Load.houses kw=900000 vminpu=0 vlowpu=0\n");
    return "weak.dss";
  }
}
