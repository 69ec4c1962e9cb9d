package org.tercet.internal.output.html;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tercet.internal.io.study.StudyReader;
import org.tercet.internal.opf.Optimiser;
import org.tercet.internal.opf.search.OpfOptions;
import org.tercet.internal.output.summary.ScheduleText;
import org.tercet.internal.result.Ending;
import org.tercet.internal.result.IterationRecord;
import org.tercet.internal.result.Outcome;
import org.tercet.internal.result.Result;
import org.tercet.internal.study.StudyModel;

class SolvePageTest {
  private static final String FEEDER =
      """
      New Circuit.tiny basekv=12.47 bus1=head
      New Line.main bus1=head bus2=end r1=2 x1=4 r0=2 x0=4 length=1 units=km
      New Load.town bus1=end kv=12.47 kw=1000 kvar=300
      New Capacitor.bank bus1=end kv=12.47 kvar=300
      Set voltagebases=[12.47]
      CalcVoltageBases
      """;

  @TempDir Path folder;

  private StudyModel study(String keys) throws IOException {
    Files.writeString(folder.resolve("tiny.dss"), FEEDER);
    return StudyReader.read(
        Files.writeString(folder.resolve("study.yaml"), "format: 1\nfeeder: tiny.dss\n" + keys));
  }

  private static Result idle(StudyModel study, Ending ending, List<IterationRecord> iterations) {
    Outcome outcome = Optimiser.idle(study).outcome();
    return new Result(
        study,
        ending,
        outcome,
        Optional::empty,
        iterations,
        OptionalDouble.empty(),
        List.of(),
        List::of,
        List.of());
  }

  @Test
  void theExampleDayShowsTheAnswerFirstAndItsSliderWorks() throws IOException {
    Result result =
        Optimiser.solve(
            StudyReader.read(Path.of("feeders/ieee13/day-ahead.yaml")), OpfOptions.DEFAULT);
    Browser browser = Browser.show(SolvePage.of(result)).screenshot("solve");

    assertThat(browser.texts(".verdict h2")).containsExactly("Converged, with every limit held");
    assertThat(browser.texts("dd").get(0))
        .contains(
            PageNumbers.text(result.outcome().objective()),
            PageNumbers.text(result.idle().get().orElseThrow().objective()));
    assertThat(browser.texts("h3"))
        .containsSubsequence(
            "What binds",
            "Dispatch against price",
            "Stored energy by phase",
            "Reactive power by phase",
            "Regulator taps",
            "Capacitor steps",
            "Voltage band by phase",
            "Voltages before and after",
            "Across the feeder",
            "Objective and violation");
    assertThat(
            browser.hover(
                browser.locate(Browser.chart("Dispatch"), "c.convertToPixel('grid', [12.9, 500])")))
        .contains(
            "period 13", "Grid" + PageNumbers.text(result.outcome().flows().get(12).importKw()));

    browser.press("input[type=range]", "Home", 36);
    browser.press("input[type=range]", "ArrowRight", 39);
    assertThat(browser.texts("output")).containsExactly("Period 2 · 1 to 2 h");
    var flow = result.outcome().flows().get(1);
    String phaseC =
        Browser.chart("Voltage against")
            + ".getOption().series.find(s => s.id == 'dots3').data.find(d => d[2] == %d)[1]";
    assertThat(browser.eval(phaseC.formatted(result.study().network().busIndex("611"))).asDouble())
        .isCloseTo(flow.voltagePu(flow.flow().nodes().index("611", 3)), within(5.1e-5));
    browser.assertClean();
  }

  @Test
  void oneInfeasiblePeriodGetsTablesAndAnExplanation() throws IOException {
    String name = "<b>dg</b>";
    StudyModel study =
        study(
            "limits: {voltage_pu: [0.999, 1.05]}\ngenerators: [{name: '"
                + name
                + "', bus: end, max_kw: 10}]");
    Browser browser =
        Browser.show(SolvePage.of(Optimiser.solve(study, OpfOptions.DEFAULT)))
            .screenshot("infeasible");
    assertThat(browser.texts(".verdict.bad p").get(0))
        .contains("Minimum voltage", "end.", "period 1", "0.999 pu");
    assertThat(browser.texts("h3"))
        .contains("Broken limits", "Setpoints")
        .doesNotContain("Dispatch against price");
    assertThat(browser.texts("td")).contains(name);
    assertThat(browser.texts("input")).isEmpty();
    browser.assertClean();
  }

  @Test
  void lineSearchStepsAreMarkedEvenWithNoDevicesAndNoIdleSolution() throws IOException {
    List<IterationRecord> iterations =
        List.of(
            new IterationRecord(1, 9, 19, 0.01, 1, false),
            new IterationRecord(2, 7, 8, 0.001, 0.38, true),
            new IterationRecord(3, 6, 6, 0, 1, false));
    Result result = idle(study("periods: 3"), Ending.FAILED, iterations);
    Browser browser = Browser.show(SolvePage.of(result)).screenshot("failed");
    assertThat(browser.texts(".verdict.bad h2").get(0)).startsWith("Failed");
    assertThat(
            browser
                .eval(Browser.chart("Objective") + ".getOption().series[2].data.join()")
                .asText())
        .isEqualTo("2,7");
    browser.assertClean();
  }

  @Test
  void aFleetIsSummedUpAndSearched() throws IOException {
    String plants =
        IntStream.range(0, 25)
            .mapToObj(
                i ->
                    "  - {name: pv%d, bus: end, max_kw: %d, available: [1, 0.5], curtailable: true}\n"
                        .formatted(i, i + 1))
            .collect(Collectors.joining());
    // At a negative price every plant is curtailed in full.
    Result result =
        Optimiser.solve(
            study("periods: 2\ngrid: {price: [-1, 1]}\nrenewables:\n" + plants),
            OpfOptions.DEFAULT);
    assertThat(ScheduleText.of(result, 0))
        .contains("25 devices of 325.0 kW in all; each gives from 0.5 to 12.5 kWh, median 6.5")
        .contains("25 curtailed, most of all pv24 (25 kWh, 67%), pv23");

    Browser browser = Browser.show(SolvePage.of(result)).screenshot("fleet");
    assertThat(browser.texts("h3")).contains("Totals by kind", "Curtailed most");
    browser.eval(
        "{ const f = document.querySelector('[type=search]'); f.value = 'PV2'; f.dispatchEvent(new Event('input')) }");
    assertThat(browser.texts("[type=search] + label option")).hasSize(6).startsWith("pv2 at end");
    assertThat(
            browser
                .eval(Browser.chart("Active power") + ".getOption().series[0].data.at(-1)[1]")
                .asDouble())
        .isEqualTo(0.5);
    browser.assertClean();
  }

  @Test
  void aHundredDevicesOverThousandsOfPeriodsStayUnderFiveMegabytes() throws IOException {
    String sun =
        IntStream.range(0, 3000)
            .mapToObj(t -> "" + Math.abs(Math.sin(t / 7.6)))
            .collect(Collectors.joining("\n"));
    Files.writeString(folder.resolve("sun.csv"), "sun\n" + sun);
    String plants =
        IntStream.range(0, 100)
            .mapToObj(i -> "  - {name: pv" + i + ", bus: end, max_kw: 7, available: sun}\n")
            .collect(Collectors.joining());
    Page page =
        SolvePage.of(
            idle(study("profiles: sun.csv\nrenewables:\n" + plants), Ending.FEASIBLE, List.of()));
    StringWriter html = new StringWriter();
    page.write(html);
    assertThat(html.toString()).hasSizeLessThan(3_000_000).contains("pv99 at end", "Time (days)");
  }
}
