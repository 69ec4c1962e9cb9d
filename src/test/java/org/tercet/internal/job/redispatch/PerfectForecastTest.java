package org.tercet.internal.job.redispatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tercet.Shared;
import org.tercet.Study;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.Dispatch;
import org.tercet.internal.device.storage.Storage;
import org.tercet.internal.input.tree.Tree;
import org.tercet.internal.io.study.StudyReader;
import org.tercet.internal.job.redispatch.horizon.LoopSettings;
import org.tercet.internal.job.redispatch.horizon.Verdict;
import org.tercet.internal.job.redispatch.tick.Answer;
import org.tercet.internal.opf.evaluate.Evaluation;
import org.tercet.internal.opf.evaluate.Evaluator;
import org.tercet.internal.opf.search.OpfOptions;

/** With nothing unforeseen, the periods that are handed out add up to the day-ahead optimum. */
class PerfectForecastTest {
  /** Found by an independent optimiser that ran on OpenDSS. */
  private static final double IEEE13_OPTIMUM = 1118.230;

  private static final LoopSettings PLAIN =
      new LoopSettings(
          OptionalInt.empty(),
          false,
          Optional.empty(),
          Double.POSITIVE_INFINITY,
          () -> OpfOptions.DEFAULT);

  @TempDir Path folder;

  @Test
  void theDayOnIeee13EndsAtItsOptimum() {
    Path study = Shared.file("studies/ieee13-day.yaml");
    assertThat(played(study, "es634", 0)).isCloseTo(IEEE13_OPTIMUM, withinPercentage(0.05));
  }

  @Test
  void soItDoesWhenEveryTickSolvesAgain() {
    Path study = Path.of("feeders/ieee13/day-ahead.yaml");
    assertThat(played(study, "es634", 1e-5)).isCloseTo(IEEE13_OPTIMUM, withinPercentage(0.05));
  }

  @Test
  void startsBudgetsAndLocalControlsCarryOver() throws IOException {
    String control =
        "New CapControl.c capacitor=bank element=line.upper type=current ctratio=1 on=55 off=40\n";
    Path study = Hamlet.file(folder, Hamlet.EVERYTHING, control);
    assertThat(played(study, "cell", 1e-5))
        .isCloseTo(Study.read(study).solve().objective(), withinPercentage(0.05));
  }

  /** The objective of all that was issued. Any error in a measurement makes the tick solve. */
  private static double played(Path file, String battery, double errorKwh) {
    var study = StudyReader.read(file);
    int device = study.devices().indexOf(study.device(battery).orElseThrow());
    List<Dispatch> issued = new ArrayList<>();
    try (Loop loop = Loop.open(study, PLAIN)) {
      double kwh = ((Storage) study.devices().get(device)).batteries().get(0).initialKwh();
      for (int period = 1; period <= study.periods(); period++) {
        Map<String, ?> energy =
            Map.of(battery, Map.of("a", kwh + (period % 2 == 0 ? errorKwh : -errorKwh)));
        Answer answer =
            loop.tick(Tree.of(Map.of("period", period, "energy_kwh", energy)), System.nanoTime());
        assertThat(answer.verdict()).isEqualTo(Verdict.CONVERGED);
        assertThat(answer.violations()).isEmpty();
        issued.add(answer.schedule().at(0));
        kwh =
            ((Storage) answer.window().devices().get(device))
                .energyKwh(answer.schedule(), device, 0, answer.window().stepHours())[0];
      }
    }
    Evaluator whole = new Evaluator(study);
    Evaluation day = whole.evaluate(new DeviceSchedule(issued));
    assertThat(whole.equipment().admits(day.schedule())).isTrue();
    assertThat(day.isWithinLimits()).isTrue();
    return day.objective();
  }
}
