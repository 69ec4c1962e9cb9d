package org.tercet.report.html;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class ToolkitTest {
  private static final String ODD = "</script><img src=x>{b}&amp;\"<!--";

  @Test
  void everyNameStaysText() throws IOException {
    double[] values = {3, -1};
    Chart bars =
        Chart.overNames("Bars", ODD, List.of(ODD, "__proto__"))
            .add(Trace.bars(ODD, Ink.SKY, values))
            .add(Trace.bars("constructor", Ink.AMBER, values))
            .limit(ODD, 7);
    Chart dots =
        new Chart("Dots", ODD, ODD)
            .add(Trace.points(ODD, Ink.INDIGO, values, values).labelled(List.of(ODD, "")));
    Page page =
        new Page(ODD, ODD, ODD)
            .verdict(Page.Tone.WARNING, ODD, List.of(ODD))
            .figure(ODD, ODD, ODD, ODD)
            .section(
                ODD,
                bars.note(ODD),
                new Choice(ODD, ODD).add(ODD, dots),
                new Table(ODD, ODD).row(ODD));

    Browser browser = Browser.show(page).screenshot("toolkit");
    assertThat(browser.texts("h1, h2, dt, td, th, option, nav a")).hasSize(8).containsOnly(ODD);
    assertThat(
            browser.hover(
                browser.locate(Browser.chart("Bars"), "c.convertToPixel('grid', [0.1, 1])")))
        .isEqualTo(ODD + ODD + "3constructor3");
    assertThat(
            browser.hover(
                browser.locate(Browser.chart("Dots"), "c.convertToPixel('grid', [3, 3])")))
        .isEqualTo(ODD + ODD + "3" + ODD + "3");
    assertThat(browser.texts("img")).isEmpty();
    assertThat(browser.texts("footer pre").get(0)).contains("Apache ECharts");
    browser.assertClean();
  }

  @Test
  void thinningKeepsPeaksInOrderAndTheMeansOfBars() {
    double[] values = {1, 9, 2, -4, 0, 1, 2, Double.NaN, 5};
    assertThat(Thinning.extremes(values, 2)).containsExactly(9, -4, 0, 2, 5, 5);
    assertThat(Thinning.means(new double[] {1, 3, 5, 7, 4}, 2)).containsExactly(2, 6, 4);
  }

  @Test
  void aHistogramKeepsValuesHeldOnARoundLimitInsideIt() {
    double[] values = {0.95 - 1e-7, 1.0001, 1.0002, 1.05 + 1e-7, Double.NaN};
    var data = new Histogram().add("v", Ink.GREY, values).chart("", "", "").data(100);
    assertThat((double) data.get("start")).isBetween(0.95 - 1e-12, 0.95 + 1e-12);
    assertThat(data.get("traces").toString()).contains("y=[25.0, 0.0,", " 50.0,", "0.0, 25.0]");
  }

  @Test
  void numbersAreShortAndSigned() {
    assertThat(List.of(1118.23, -0.420134, 2808123.4, 1e-12, 99999.9, Double.NaN))
        .map(Numbers::text)
        .containsExactly("1,118.2", "−0.42013", "2,808,123", "0", "100,000", "–");
    assertThat(Numbers.fixed(-0.001, 1)).isEqualTo("0.0");
    assertThat(Numbers.change(-200, -150)).isEqualTo("+25.0%");
    assertThat(Numbers.change(0, 5)).isEqualTo("–");
  }
}
