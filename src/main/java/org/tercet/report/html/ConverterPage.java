package org.tercet.report.html;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.tercet.converter.Circuit;
import org.tercet.converter.Response;
import org.tercet.converter.Response.Outcome;
import org.tercet.converter.Response.Sample;
import org.tercet.converter.Scenario;
import org.tercet.report.Text;

/** The page of {@code converter}: how each step went, then power, charge and currents. */
public final class ConverterPage {
  private final Response response;
  private final Scenario scenario;

  private ConverterPage(Response response) {
    this.response = response;
    this.scenario = response.scenario();
  }

  public static Page of(Response response) {
    return new ConverterPage(response).page();
  }

  private Page page() {
    Circuit circuit = scenario.circuit();
    String subtitle =
        String.join(
            " · ",
            Numbers.text(circuit.gridVolts())
                + " V, "
                + Numbers.text(circuit.frequencyHz())
                + " Hz",
            Numbers.text(circuit.dcVolts()) + " V DC",
            Text.count(scenario.steps().size(), "step"),
            Numbers.text(scenario.endMs()) + " ms");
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
            Numbers.fixed(response.slowestSettlingMs().orElse(Double.NaN), 1),
            "ms",
            "to within 2% of the step")
        .figure(
            "Coupling of P and Q",
            Numbers.fixed(response.worstCouplingKva().orElse(Double.NaN), 3),
            "kVA",
            "in one while the other steps")
        .figure(
            "Peak modulation index",
            Numbers.fixed(response.peakModulation(), 3),
            "",
            "of a limit of " + Numbers.fixed(circuit.maxModulation(), 3))
        .figure("Peak current", Numbers.fixed(response.peakAmps(), 1), "A", "the crest in a phase")
        .figure(
            "Final charge",
            Numbers.fixed(100 * response.last().soc(), 2),
            "%",
            "from " + Numbers.fixed(100 * response.samples().get(0).soc(), 2) + "%")
        .section("Response", power(), charge(), modulation(), currents())
        .section("Steps", steps());
  }

  private Block power() {
    return chart("Active and reactive power", "Power (kW, kvar)")
        .add(line("P setpoint (kW)", Ink.GREY, sample -> sample.setpoint().kw()))
        .add(line("Q setpoint (kvar)", Ink.SLATE, sample -> sample.setpoint().kvar()))
        .add(line("P (kW)", Ink.INDIGO, sample -> sample.power().kw()))
        .add(line("Q (kvar)", Ink.AMBER, sample -> sample.power().kvar()))
        .note("Positive power flows into the grid. Ctrl and the wheel zoom.")
        .wide();
  }

  private Block charge() {
    boolean skips = scenario.steps().stream().anyMatch(step -> step.soc().isPresent());
    return chart("State of charge", "State of charge (%)")
        .add(line("From P at the terminals", Ink.INDIGO, sample -> 100 * sample.soc()))
        .add(line("With the filter's loss", Ink.SLATE, sample -> 100 * sample.socWithFilterLoss()))
        .note(skips ? "It jumps where the rest of a scheduled period is skipped." : "");
  }

  private Block modulation() {
    return chart("Modulation", "Index (phase peak / half DC voltage)")
        .add(line("Modulation index", Ink.BLACK, Sample::modulation))
        .limit("limit", scenario.circuit().maxModulation());
  }

  private Block currents() {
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
    for (Outcome step : response.steps()) {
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
