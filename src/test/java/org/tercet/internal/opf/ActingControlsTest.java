package org.tercet.internal.opf;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tercet.internal.io.study.StudyReader;
import org.tercet.internal.opf.search.OpfOptions;
import org.tercet.internal.powerflow.control.LocalControls;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.result.Ending;
import org.tercet.internal.result.Outcome;
import org.tercet.internal.result.Result;

/** Schedules on a feeder whose regulator and capacitor follow their own controls. */
class ActingControlsTest {
  private static final String CONTROLS =
      """
    New RegControl.reg transformer=reg winding=2 vreg=121 band=2 ptratio=52.9 ctprim=100 r=2 x=2
    New CapControl.bank element=line.lower capacitor=bank type=voltage ptratio=52.9 on=116 off=124
    """;
  private static final String DAY =
      """
    periods: 5
    loads: {scale: [0.4, 0.6, 1.0, 1.3, 0.7]}
    grid: {price: [0.05, 0.08, 0.1, 0.3, 0.1]}
    limits: {voltage_pu: [0.95, 1.045]}
    storage: [{name: s, bus: end, max_kw: 500, capacity_kwh: 900, efficiency: 0.95}]
    """;
  private static final String SOLAR =
      "renewables: [{name: pv, bus: end, max_kw: 2500, curtailable: true, available: [0, 0.8, 1, 0.1, 0]}]\n";

  @TempDir Path folder;

  private Result solve(String controls, String yaml) throws IOException {
    Files.writeString(folder.resolve("feeder.dss"), Files.readString(Village.FEEDER) + controls);
    Path file =
        Files.writeString(folder.resolve("study.yaml"), "format: 1\nfeeder: feeder.dss\n" + yaml);
    return Optimiser.solve(StudyReader.read(file), OpfOptions.DEFAULT);
  }

  @Test
  void everyControlIsAtRestUnderTheSchedule() throws IOException {
    Result result = solve(CONTROLS, DAY + SOLAR);

    assertThat(result.ending()).isEqualTo(Ending.CONVERGED);
    Rules.assertHeld(result);
    List<FlowSolution> flows = result.outcome().flows();
    LocalControls controls = LocalControls.except(flows.get(0).flow(), Set.of(), Set.of());
    assertThat(flows).allSatisfy(flow -> assertThat(controls.restless(flow)).isEmpty());
    assertThat(taps(result.outcome())).isNotEqualTo(taps(result.idle().get().orElseThrow()));
  }

  @Test
  void heldControlsStayWhereTheyAreWhenIdleAndANoteSaysSo() throws IOException {
    Result result = solve(CONTROLS, DAY + SOLAR + "local_controls: held\n");

    assertThat(taps(result.outcome())).isEqualTo(taps(result.idle().get().orElseThrow()));
    assertThat(result.notes())
        .anyMatch(note -> note.contains("transformer.reg") && note.contains("would move"));
  }

  @Test
  void aCurtailableArrayNeverMakesTheDayDearer() throws IOException {
    Result without = solve(CONTROLS, DAY);

    assertThat(without.ending()).isEqualTo(Ending.CONVERGED);
    assertThat(solve(CONTROLS, DAY + SOLAR).outcome().objective())
        .isLessThan(without.outcome().objective());
  }

  @Test
  void aControlThatHuntsIsNamedAndTheLimitsAreNotSaidToHold() throws IOException {
    // The regulator rises towards its target, and its voltage limit sends it back.
    String hunting =
        "New RegControl.reg transformer=reg winding=2 vreg=130 band=1 vlimit=123.1 ptratio=52.9\n";
    Result result = solve(hunting, "limits: {voltage_pu: [0.8, 1.2]}\n");

    assertThat(result.ending()).isNotIn(Ending.CONVERGED, Ending.FEASIBLE);
    assertThat(result.notes())
        .anyMatch(note -> note.contains("transformer.reg does not settle (period 1)"));
  }

  private static List<Double> taps(Outcome outcome) {
    return outcome.flows().stream().map(flow -> flow.point().taps()[0]).toList();
  }
}
