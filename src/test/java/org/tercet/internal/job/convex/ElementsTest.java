package org.tercet.internal.job.convex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.tercet.internal.job.convex.Approximation.ModelKind.SOCP;
import static org.tercet.internal.job.convex.Studies.LANE;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.tercet.internal.result.Ending;
import org.tercet.internal.result.Result;
import org.tercet.internal.study.StudyModel;

/**
 * Each element, limit and term by itself. The references are the three-phase power flow and the
 * default method, which share no network equation with the cone model.
 */
class ElementsTest {
  private static final String WEIGHTS =
      "objective: {weights: {fuel: 1, purchase: 1, loss: 0.5, voltage: 200, unbalance: 1}}\n";
  private static final String PLAIN = "grid: {price: 0.1}\nlimits: {voltage_pu: [0.85, 1.1]}\n";
  private static final String UNIT =
      "generators: [{name: g, bus: b, max_kw: 1200, kva: 1300, must_run: true, cost: {linear: 0.5}}]\n";
  private static final String LOW_LOAD =
      "\nNew Load.c bus1=c kv=4.16 kw=300 kvar=100 vminpu=0.6 vmaxpu=1.5";
  private static final String TRANSFORMER =
      "New Transformer.t buses=[b c] kvs=[12.47 4.16] kvas=[1000 1000] %rs=[0.5 0.6] xhl=5 ";

  private static final String REGULATED =
      TRANSFORMER + "\nNew RegControl.t transformer=t winding=2 vreg=122 ptratio=20" + LOW_LOAD;

  private static Arguments feeder(String name, String more) {
    return Arguments.of(name, more, PLAIN + UNIT);
  }

  static Stream<Arguments> cases() {
    return Stream.of(
        feeder("source impedance", "Edit Vsource.source r1=1 x1=4 r0=2 x0=5 pu=1.03 basekv=12.6"),
        feeder("charging", "Edit Line.ab c1=3000 c0=1000"),
        feeder("a line written backwards", "Edit Line.ab bus1=b bus2=a c1=3000 c0=1000"),
        feeder(
            "an open tie", "New Line.tie bus1=b bus2=s r1=1 x1=1 c1=3000 c0=1000\nOpen Line.tie 2"),
        feeder("a dead load", "New Line.x bus1=b bus2=c\nOpen Line.x 1" + LOW_LOAD),
        feeder(
            "a switch",
            "New Line.x bus1=b bus2=c switch=yes\nNew Load.c bus1=c kv=12.47 kw=50 model=2"),
        feeder(
            "a core", TRANSFORMER + "%noloadloss=0.4 %imag=1 ppm=500 taps=[1.025 1.05]" + LOW_LOAD),
        feeder("delta-wye", TRANSFORMER + "conns=[delta wye] ppm=500" + LOW_LOAD),
        feeder(
            "a transformer written backwards",
            "New Transformer.t buses=[c b] kvs=[4.16 12.47] kvas=[900 900] xhl=5 %noloadloss=1 taps=[1.02 0.975]"
                + LOW_LOAD),
        Arguments.of(
            "a regulator's own control", REGULATED, PLAIN + UNIT + "local_controls: held\n"),
        feeder(
            "capacitors",
            "New Capacitor.y bus1=a kv=12.47 kvar=300\nNew Capacitor.d bus1=b kv=13 kvar=200 conn=delta"),
        feeder("a reactor", "New Reactor.r bus1=b kv=12.47 kvar=150 r=20"),
        feeder("an impedance load", "Edit Load.b model=2 conn=delta kv=13"),
        feeder("a motor", "Edit Load.b model=3"),
        feeder("a mixed load", "Edit Load.b model=8 zipv=[0.4 0 0.6 0.7 0 0.3 0]"),
        feeder(
            "the feeder's own generator",
            "New Generator.own bus1=a kv=12.47 kw=300 pf=0.9 vminpu=0.6 vmaxpu=1.4"),
        Arguments.of(
            "the usual load band",
            "BatchEdit Load..* vminpu=0.95 vmaxpu=1.05",
            "grid: {price: 0.1}\n" + UNIT),
        Arguments.of(
            "an exempt bus",
            "",
            "grid: {price: 0.1}\nlimits: {voltage_pu: [0.98, 1.02], exempt_buses: [b]}\n" + UNIT),
        Arguments.of(
            "ampacity",
            "",
            "grid: {price: 0.1}\nlimits: {voltage_pu: [0.9, 1.1], ampacity: {line.sa: 40}}\n"
                + UNIT),
        Arguments.of(
            "ampacity at the far end",
            "Edit Line.sa bus1=a bus2=s c1=3000",
            "grid: {price: 0.1}\nlimits: {ampacity: {line.sa: 40}}\n" + UNIT),
        Arguments.of("the substation's rating", "", "grid: {price: 0.1, max_kva: 800}\n" + UNIT),
        Arguments.of(
            "rising prices",
            "",
            "grid: {price_blocks: [{up_to_kw: 700, price: 0.1}, {price: 0.9}]}\n" + UNIT),
        Arguments.of(
            "falling prices",
            "",
            "grid: {price_blocks: [{up_to_kw: 700, price: 0.6}, {price: 0.1}]}\n" + UNIT),
        Arguments.of(
            "shedding",
            "",
            "grid: {price: 0.1}\nloads: {shedding_cost: 2}\nlimits: {voltage_pu: [0.97, 1.05]}\n"),
        Arguments.of(
            "the source's tap",
            "",
            PLAIN + "regulators: [{name: source, step_percent: 1.25, range: [-4, 4]}]\n"),
        Arguments.of(
            "a tap",
            TRANSFORMER + LOW_LOAD,
            PLAIN + "regulators: [{name: t, range: [-16, 16], initial: 0}]\n"),
        Arguments.of(
            "a bank",
            "New Capacitor.y bus1=b kv=12.47 kvar=2000",
            PLAIN + "capacitors: [{name: y, steps: 5, initial: 0}]\n"));
  }

  @Test
  void theModelsSayThatTheyCannotFollowControls() {
    StudyModel study = Studies.read(LANE + REGULATED, WEIGHTS + PLAIN + UNIT);

    assertThat(Studies.solve(study, SOCP).notes())
        .anyMatch(note -> note.contains("cannot follow the feeder's own controls"));
    assertThat(Studies.certified(study).certificate().orElseThrow().toString())
        .contains("local_controls: held");
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cases")
  void theModelThePowerFlowAndTheDefaultMethodAgree(String name, String more, String text) {
    StudyModel study = Studies.read(LANE + more, WEIGHTS + text);
    Result usual = Studies.certified(study);
    Result cones = Studies.solve(study, SOCP);
    double objective = usual.outcome().objective();

    assertThat(usual.ending()).isEqualTo(Ending.CONVERGED);
    assertThat(cones.ending()).isEqualTo(Ending.CONVERGED);
    assertThat(cones.model().orElseThrow().slack()).isEmpty();
    assertThat(Studies.modelObjective(cones))
        .isCloseTo(cones.outcome().objective(), withinPercentage(1e-4));
    assertThat(cones.outcome().objective()).isCloseTo(objective, withinPercentage(0.01));
    assertThat(Studies.bound(usual).value()).isBetween(objective * (1 - 2e-4), objective);
    int end = study.network().busIndex("b");
    int node = usual.outcome().flows().get(0).flow().nodes().index(end, 1);
    assertThat(meanPrice(cones, node)).isCloseTo(meanPrice(usual, node), within(2e-3));
  }

  /** How a limit's price divides among three equal phases is arbitrary. */
  private static double meanPrice(Result result, int firstNode) {
    var prices = result.prices().get().get(0);
    return (prices.total(firstNode) + prices.total(firstNode + 1) + prices.total(firstNode + 2))
        / 3;
  }
}
