package org.tercet.internal.output.html;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.tercet.internal.input.Place;
import org.tercet.internal.limit.Limits;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.ComplexMatrix;
import org.tercet.internal.network.Line;
import org.tercet.internal.network.Network;
import org.tercet.internal.network.NetworkBuilder;
import org.tercet.internal.network.Source;
import org.tercet.internal.network.Terminal;

class FeederMapTest {
  private static final ComplexMatrix OHMS = ComplexMatrix.diagonal(3, new Complex(0.1, 0.2));
  private static final Limits LIMITS = Limits.STANDARD;

  /** Each bus hangs on one of the {@code reach} before it. */
  private static NetworkBuilder tree(int buses, int reach, long seed) {
    Random random = new Random(seed);
    NetworkBuilder builder =
        Network.builder("tree").add(Source.threePhase("s", Place.NOWHERE, "b0", 12.47, 1, 0, OHMS));
    for (int bus = 1; bus < buses; bus++) {
      Terminal from = Terminal.of("b" + (bus - 1 - random.nextInt(Math.min(bus, reach))), 1, 2, 3);
      builder.add(Line.of("l" + bus, from, from.withBus("b" + bus), OHMS));
    }
    return builder;
  }

  /** Voltage falls along the list of buses, more on later phases and most in one moment. */
  private record Sagging(int moments, int worst, int buses) implements FeederMap.MapValues {
    @Override
    public String label(int moment) {
      return "Moment " + moment;
    }

    @Override
    public double voltagePu(int moment, int bus, int node) {
      return 1 - (moment == worst ? 0.02 : 0.01) * node * bus / (buses - 1);
    }

    @Override
    public double loadingPercent(int moment, int branch) {
      return 120 - 110.0 * branch / buses;
    }

    @Override
    public double kva(int moment, int branch) {
      return 0;
    }
  }

  private static Page page(Network network, int moments, int worst) {
    Sagging readings = new Sagging(moments, worst, network.buses().size());
    FeederMap map = new FeederMap("Map", network, LIMITS, readings).mark("Storage", "bess", "b3");
    return new Page("test", "Map", "").section("Map", map);
  }

  @Test
  void opensOnTheTightestMomentAndTheSliderMovesBothCharts() throws IOException {
    Browser browser = Browser.show(page(tree(40, 5, 1).build(), 4, 2)).screenshot("map");
    String map = Browser.chart("One-line map");
    String series = ".getOption().series.find(s => s.id == '%s').data";
    String lastBus = "c.convertToPixel('grid', c" + series.formatted("buses") + "[39])";
    String lowest = Browser.chart("Voltage against") + series.formatted("dots3") + "[39][1]";
    String outside = map + series.formatted("outside") + ".length";

    assertThat(browser.texts("output")).containsExactly("Moment 2");
    assertThat(browser.hover(browser.locate(map, lastBus)))
        .contains("Bus b39", "0.9400 pu", "line.l39");
    assertThat(browser.eval(lowest).asDouble()).isEqualTo(0.94);
    // 0.06 × bus / 39 passes 0.05 from bus 33 on.
    assertThat(browser.eval(outside).asInt()).isEqualTo(7);

    browser.press("input[type=range]", "ArrowRight", 39);
    assertThat(browser.texts("output")).containsExactly("Moment 3");
    assertThat(browser.eval(lowest).asDouble()).isEqualTo(0.97);
    assertThat(browser.eval(outside).asInt()).isZero();

    browser.press("select", "End", 35);
    assertThat(browser.eval(map + series.formatted("overloaded") + ".length").asInt()).isPositive();
    browser.assertClean();
  }

  @Test
  void aLongHorizonOnALargeFeederStaysSmallAndKeepsItsWorstMoment() throws IOException {
    StringWriter html = new StringWriter();
    page(tree(5000, 40, 2).build(), 500, 333).write(html);
    assertThat(html.toString()).hasSizeLessThan(3_500_000).contains("\"Moment 333\"");
  }

  @Test
  void aSchematicPutsNoBusOnAnotherOrOnALateralsStem() {
    for (int seed = 0; seed < 30; seed++) {
      MapLayout tree = new MapLayout(tree(120, 1 + 2 * seed, seed).build());
      Set<String> taken = new HashSet<>();
      for (int bus = 0; bus < 120; bus++) {
        assertThat(taken.add(tree.x[bus] + "," + (int) tree.y[bus])).isTrue();
      }
      for (int bus = 1; bus < 120; bus++) {
        int parent = tree.parent[bus];
        int step = (int) Math.signum(tree.y[bus] - tree.y[parent]);
        for (int row = (int) tree.y[bus]; row != tree.y[parent]; row -= step) {
          assertThat(taken).doesNotContain(tree.x[parent] + "," + row);
        }
      }
    }
  }

  @Test
  void aBusWithoutCoordinatesSitsOnItsNeighbour() {
    MapLayout tree =
        new MapLayout(tree(4, 1, 0).coordinates("b1", 5, 6).coordinates("b2", 7, 8).build());
    assertThat(tree.geographic).isTrue();
    assertThat(tree.x).containsExactly(5, 5, 7, 7);
  }
}
