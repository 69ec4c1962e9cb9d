package org.tercet.internal.job.converter.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.job.converter.ComplexPower;
import org.tercet.internal.job.converter.ConverterResponse;
import org.tercet.internal.job.converter.ConverterScenario;
import org.tercet.internal.job.converter.ConverterScenario.SetpointStep;
import org.tercet.internal.job.converter.ConverterSimulation;
import org.tercet.internal.job.converter.Gains;

class ConverterFileTest {
  private static final String PLANT =
      """
      format: 1
      grid: {volts: 480, frequency_hz: 60}
      filter: {inductance_mh: 0.3, resistance_ohm: 0.005}
      bridge: {dc_volts: 900}
      battery: {capacity_kwh: 100, soc: 0.5}
      """;
  private static final String STEPS = "steps: [{at_ms: 10, kw: 5}, {at_ms: 50, kvar: 2}]\n";
  private static final String SCHEDULE = "schedule: {results: day, device: Bess}\n";
  private static final String SETPOINTS =
      """
      period,device,phase,kw,kvar,on,energy_kwh
      1,dg,a,9,0,1,
      1,bess,a,-10,1,1,26
      1,bess,b,-10,1,1,27
      1,bess,c,-10,1,1,27
      2,bess,a,20,0,1,6
      2,bess,b,20,0,1,7
      2,bess,c,20,3,1,7
      """;

  @TempDir Path folder;

  private ConverterScenario read(String text) throws IOException {
    return ConverterFile.read(Files.writeString(folder.resolve("c.yaml"), text)).scenario();
  }

  private ConverterScenario readSchedule(String text, String setpoints) throws IOException {
    Files.writeString(
        Files.createDirectories(folder.resolve("day")).resolve("setpoints.csv"), setpoints);
    return read(text);
  }

  @Test
  void startsFromRestAndHoldsWhatAStepLeavesOut() throws IOException {
    ConverterScenario scenario = read(PLANT + STEPS);
    assertThat(scenario.steps())
        .containsExactly(
            new SetpointStep(0, 0, 0), new SetpointStep(10, 5, 0), new SetpointStep(50, 5, 2));
    assertThat(scenario.endMs()).isEqualTo(150);
    assertThat(scenario.circuit().inductanceHenry()).isCloseTo(3e-4, within(1e-15));
  }

  @Test
  void takesGainsForEachLoop() throws IOException {
    ConverterScenario.ControlLoops control =
        read(PLANT + STEPS + "control: {kp: {active: 1e-12, reactive: 2e-12}, ki: 3e-10}")
            .control();
    assertThat(control.active()).isEqualTo(new Gains(1e-12, 3e-10));
    assertThat(control.reactive()).isEqualTo(new Gains(2e-12, 3e-10));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          dc_volts: 900 | dc_volts: 600 | :4: bridge.dc_volts: cannot match a grid of 480 V between lines; space-vector modulation needs at least 679 V
          dc_volts: 900 | dc_volts: 700, modulation: sine | needs at least 784 V
          inductance_mh | inductance | :3: filter: unknown key 'inductance'
          soc: 0.5      | soc: 45 | :5: battery.soc: must be at least 0 and at most 1
          at_ms: 50     | at_ms: 10 | :6: steps[2].at_ms: must be later than the step before
          format: 1     | format: 2 | needs a newer Tercet
          format: 1     | end_ms: 50 | :1: end_ms: must come after the last step
          format: 1     | end_ms: 1e6 | over a million samples
          format: 1     | control: {kp: 1, ki: 1} | check the units
          format: 1     | control: {kp: 1e-20, ki: 1e-9} | check the units
          format: 1     | control: {kp: 1e-12} | control.ki is missing
          format: 1     | control: {kp: 1e-12, ki: 0, settling_ms: 5} | not both
          format: 1     | schedule: {results: nowhere, device: b} | steps: give either this or a schedule
          steps: [      | "steps: [] #" | list at least one step
          steps: [      | "#" | steps is missing
          """)
  void saysWhatIsWrongAndWhere(String right, String wrong, String message) {
    assertThatThrownBy(() -> read((PLANT + STEPS).replace(right, wrong)))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(message);
  }

  @Test
  void followsOneBatteryOfASchedule() throws IOException {
    ConverterScenario scenario = readSchedule(PLANT + SCHEDULE, SETPOINTS);
    assertThat(scenario.steps())
        .containsExactly(
            new SetpointStep(0, -30, 3),
            new SetpointStep(100, new ComplexPower(60, 3), OptionalDouble.of(0.8)));
    assertThat(scenario.warnings()).singleElement().asString().contains("total over the phases");

    ConverterResponse response = ConverterSimulation.run(scenario);
    assertThat(response.status()).isEqualTo(ConverterResponse.StepStatus.SETTLED);
    // The second period opens with 80 kWh, and 60 kW flow out for 0.1 s.
    assertThat(response.last().soc()).isCloseTo((80 - 60 * 0.1 / 3600) / 100, within(1e-10));
  }

  @Test
  void takesARangeOfPeriods() throws IOException {
    ConverterScenario scenario =
        readSchedule(PLANT + SCHEDULE.replace("}", ", last_period: 1, hold_ms: 40}"), SETPOINTS);
    assertThat(scenario.steps()).containsExactly(new SetpointStep(0, -30, 3));
    assertThat(scenario.endMs()).isEqualTo(40);
    assertThat(scenario.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          bess         | bess1        | has no battery 'Bess'; did you mean 'bess1'?
          1,1,26       | 1,1,260      | more than battery.capacity_kwh
          2,bess,b,20  | 2,bess,b,x   | setpoints.csv:7: kw: expected a number, found 'x'
          2,bess,b     | 2,bess,a     | setpoints.csv:7: this period and phase of bess are given twice
          2,bess,b     | 2,other,b    | period 2 lacks rows of Bess
          2,bess       | 3,bess       | period 2 lacks rows of Bess
          20,3,1,7     | 20           | setpoints.csv:8: expected 7 cells, found 4
          2,bess,c     | 2,"bess,c    | setpoints.csv:8: a quoted cell is not closed
          energy_kwh   | energy       | setpoints.csv:1: expected the columns
          """)
  void refusesAScheduleThatDoesNotFit(String right, String wrong, String message) {
    assertThatThrownBy(() -> readSchedule(PLANT + SCHEDULE, SETPOINTS.replace(right, wrong)))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(message);
  }
}
