package org.tercet.internal.job.converter.report;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.tercet.internal.job.converter.ConverterCircuit;
import org.tercet.internal.job.converter.ConverterResponse;
import org.tercet.internal.job.converter.ConverterResponse.Sample;
import org.tercet.internal.job.converter.ConverterResponse.StepOutcome;
import org.tercet.internal.job.converter.ConverterScenario;
import org.tercet.internal.output.html.Card;
import org.tercet.internal.output.html.Chart;
import org.tercet.internal.output.html.Ink;
import org.tercet.internal.output.html.Page;
import org.tercet.internal.output.html.PageNumbers;
import org.tercet.internal.output.html.Table;
import org.tercet.internal.output.html.Trace;
import org.tercet.internal.text.Text;

/** The page of {@code converter}: how each step went, then power, charge and currents. */
final class ConverterPage {
  private final ConverterResponse response;
  private final ConverterScenario scenario;

  private ConverterPage(ConverterResponse response) {
    this.response = response;
    this.scenario = response.scenario();
  }

  static Page of(ConverterResponse response) {
    return new ConverterPage(response).page();
  }

  private Page page() {
    ConverterCircuit circuit = scenario.circuit();
    String subtitle =
        String.join(
            " · ",
            PageNumbers.text(circuit.gridVolts())
                + " V, "
                + PageNumbers.text(circuit.frequencyHz())
                + " Hz",
            PageNumbers.text(circuit.dcVolts()) + " V DC",
            Text.count(scenario.steps().size(), "step"),
            PageNumbers.text(scenario.endMs()) + " ms");
    Page.Tone tone =
        switch (response.status()) {
          case SETTLED -> Page.Tone.GOOD;
          case UNSETTLED -> Page.Tone.WARNING;
          case INFEASIBLE -> Page.Tone.BAD;
        };
    List<String> findings = ConverterFindings.of(response);
    return new Page("converter", scenario.name(), subtitle)
        .verdict(tone, findings.get(0), findings.subList(1, findings.size()))
        .figure(
            "Slowest settling",
            PageNumbers.fixed(response.slowestSettlingMs().orElse(Double.NaN), 1),
            "ms",
            "to within 2% of the step")
        .figure(
            "Coupling of P and Q",
            PageNumbers.fixed(response.worstCouplingKva().orElse(Double.NaN), 3),
            "kVA",
            "in one while the other steps")
        .figure(
            "Peak modulation index",
            PageNumbers.fixed(response.peakModulation(), 3),
            "",
            "of a limit of " + PageNumbers.fixed(circuit.maxModulation(), 3))
        .figure(
            "Peak current", PageNumbers.fixed(response.peakAmps(), 1), "A", "the crest in a phase")
        .figure(
            "Final charge",
            PageNumbers.fixed(100 * response.last().soc(), 2),
            "%",
            "from " + PageNumbers.fixed(100 * response.samples().get(0).soc(), 2) + "%")
        .section("Response", power(), charge(), modulation(), currents())
        .section("Steps", steps());
  }

  private Card power() {
    return chart("Active and reactive power", "Power (kW, kvar)")
        .add(line("P setpoint (kW)", Ink.GREY, sample -> sample.setpoint().kw()))
        .add(line("Q setpoint (kvar)", Ink.SLATE, sample -> sample.setpoint().kvar()))
        .add(line("P (kW)", Ink.INDIGO, sample -> sample.power().kw()))
        .add(line("Q (kvar)", Ink.AMBER, sample -> sample.power().kvar()))
        .note("Positive power flows into the grid. Ctrl and the wheel zoom.")
        .wide();
  }

  private Card charge() {
    boolean skips = scenario.steps().stream().anyMatch(step -> step.soc().isPresent());
    return chart("State of charge", "State of charge (%)")
        .add(line("From P at the terminals", Ink.INDIGO, sample -> 100 * sample.soc()))
        .add(line("With the filter's loss", Ink.SLATE, sample -> 100 * sample.socWithFilterLoss()))
        .note(skips ? "It jumps where the rest of a scheduled period is skipped." : "");
  }

  private Card modulation() {
    return chart("Modulation", "Index (phase peak / half DC voltage)")
        .add(line("Modulation index", Ink.BLACK, Sample::modulation))
        .limit("limit", scenario.circuit().maxModulation());
  }

  private Card currents() {
    return chart("Phase currents", "Current (A)")
        .add(line("Phase a", Ink.PHASE_A, Sample::ampsA))
        .add(line("Phase b", Ink.PHASE_B, Sample::ampsB))
        .add(line("Phase c", Ink.PHASE_C, Sample::ampsC))
        .wide();
  }

  private Table steps() {
    Table table =
        new Table(
            "Each step",
            "At (ms)",
            "P (kW)",
            "Q (kvar)",
            "Settling (ms)",
            "Overshoot (%)",
            "Coupling (kVA)",
            "Peak current (A)",
            "Peak modulation",
            "At its limit (ms)",
            "Setpoint");
    for (StepOutcome step : response.steps()) {
      table.row(
          step.atMs(),
          Table.fixed(step.setpoint().kw(), 2),
          Table.fixed(step.setpoint().kvar(), 2),
          Table.fixed(step.settlingMs().orElse(Double.NaN), 1),
          Table.fixed(step.overshootPercent(), 1),
          Table.fixed(step.couplingKva().orElse(Double.NaN), 3),
          Table.fixed(step.peakAmps(), 1),
          Table.fixed(step.peakModulation(), 3),
          Table.fixed(step.limitedMs(), 2),
          step.settlingMs().isPresent()
              ? "held"
              : step.reachable() ? "not settled" : "out of reach");
    }
    return table;
  }

  private Chart chart(String title, String yAxis) {
    return new Chart(title, "Time (ms)", yAxis).grid(0, scenario.sampleMs());
  }

  private Trace line(String name, Ink ink, ToDoubleFunction<Sample> value) {
    // The last sample is at the end of the run, which need not lie on the grid.
    long onGrid = 1 + (long) (scenario.endMs() / scenario.sampleMs() + 1e-6);
    return Trace.line(
        name, ink, response.samples().stream().limit(onGrid).mapToDouble(value).toArray());
  }
}
