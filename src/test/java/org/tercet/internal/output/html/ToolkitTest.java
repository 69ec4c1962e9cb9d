package org.tercet.internal.output.html;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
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
                new ChartMenu(ODD, ODD).add(ODD, dots),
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
    double[] values = {0.95 - 1e-7, 0.961, 0.962, 1.04 + 1e-7, Double.NaN};
    String data = new Histogram().add("v", Ink.GREY, values).chart("", "", "").data(100).toString();
    // Bins of 0.01 from 0.94 to 1.05, of which the first and the last are empty.
    assertThat(data).contains("y=[0.0, 25.0, 50.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 25.0, 0.0]");
  }

  @Test
  void aLongHorizonIsGroupedIntoWholeDays() {
    double[] hourOfDay = new double[24 * 40 + 1];
    Arrays.setAll(hourOfDay, t -> t % 24);
    Chart chart =
        Chart.overTime("", "", 24 * 40, 1)
            .add(Trace.steps("", Ink.BLACK, Arrays.copyOf(hourOfDay, 24 * 40)))
            .add(Trace.line("", Ink.BLACK, hourOfDay));
    assertThat(chart.data(Chart.MAX_VALUES).toString())
        .contains("stride=24, y=[11.5, 11.5,", "stride=24, y=[0.0, 0.0,", "top=[23.0, 23.0,");
  }

  @Test
  void numbersAreShortAndSigned() {
    assertThat(List.of(1118.23, -0.420134, 2808123.4, 1e-12, 99999.9, Double.NaN))
        .map(PageNumbers::text)
        .containsExactly("1,118.2", "−0.42013", "2,808,123", "0", "100,000", "–");
    assertThat(PageNumbers.fixed(-0.001, 1)).isEqualTo("0.0");
    assertThat(PageNumbers.change(-200, -150)).isEqualTo("+25.0%");
    assertThat(PageNumbers.change(0, 5)).isEqualTo("–");
  }
}
