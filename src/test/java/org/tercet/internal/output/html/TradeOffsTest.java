package org.tercet.internal.output.html;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;

class TradeOffsTest {
  private static final String FRONT = Browser.chart("Pareto front");
  private static final String PARALLEL = Browser.chart("Parallel coordinates");
  private static final String ODD_NAME = "<img src=x> {a} </script>";

  /** Even runs lie on the curve loss = 1000 / cost, odd ones above it, and the last one failed. */
  private static Page sweep(int runs) {
    TradeOffs card =
        new TradeOffs(
            "Runs",
            List.of("Weight", "Control"),
            List.of("Cost (money)", "Loss (kWh)", "Fuel (money)"));
    for (int run = 1; run < runs; run++) {
      boolean front = run % 2 == 0;
      double cost = 100 + 5 * run;
      card.add(
          new TradeOffs.PlottedRun(
              "" + run,
              "converged",
              front,
              List.of(run / 20.0, front ? "per-phase" : ODD_NAME),
              List.of(cost, (front ? 1000 : 1200) / cost, run % 7 * 3.5)));
    }
    List<Double> none = List.of(Double.NaN, Double.NaN, Double.NaN);
    card.add(new TradeOffs.PlottedRun("" + runs, "failed", false, List.of(0.0, "per-phase"), none));
    return new Page("sweep", "Weights", "").section("Trade-offs", card);
  }

  @Test
  void theFrontShowsItsRunsAndNamesThemAsText() throws IOException {
    Browser browser = Browser.show(sweep(21)).screenshot("sweep");
    assertThat(browser.eval(FRONT + ".getOption().series[2].data.map(d => d[0]).join()").asText())
        .isEqualTo("110,120,130,140,150,160,170,180,190,200");
    assertThat(browser.hover(browser.locate(FRONT, "c.convertToPixel('grid', [125, 9.6])")))
        .contains("Run 5", ODD_NAME, "9.6");
    assertThat(browser.texts("img")).isEmpty();
    browser.assertClean();
  }

  @Test
  void theTableSortsByNumberAndKeepsFailedRunsLast() throws IOException {
    Browser browser = Browser.show(sweep(21));
    String click = "document.querySelectorAll('th button')[6].click()";
    browser.eval(click);
    assertThat(browser.texts("td:first-child")).startsWith("20", "18", "16").endsWith("1", "21");
    browser.eval(click);
    assertThat(browser.texts("td:first-child")).startsWith("1", "3").endsWith("20", "21");
    browser.assertClean();
  }

  @Test
  void draggingAlongAParallelAxisFiltersTheTable() throws IOException {
    Browser browser = Browser.show(sweep(21));
    String onCostAxis =
        "c.getModel().getComponent('parallel').coordinateSystem.dataToPoint(%d, 'dim2')";
    browser.drag(
        browser.locate(PARALLEL, onCostAxis.formatted(122)),
        browser.locate(PARALLEL, onCostAxis.formatted(143)));
    assertThat(browser.texts("tbody tr:not([hidden]) td:first-child"))
        .containsExactly("5", "6", "7", "8");
    browser.assertClean();
  }

  @Test
  void aHugeSweepKeepsItsFrontAndSaysWhatItLeftOut() throws IOException {
    StringWriter html = new StringWriter();
    sweep(3001).write(html);
    assertThat(html.toString()).contains("<td>3000</td>", "1001 more rows");
  }
}
