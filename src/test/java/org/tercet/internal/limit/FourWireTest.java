package org.tercet.internal.limit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tercet.Schedule;
import org.tercet.Term;
import org.tercet.internal.device.Plate;
import org.tercet.internal.io.study.StudyReader;
import org.tercet.internal.powerflow.Quantity;
import org.tercet.internal.powerflow.solve.PowerFlowSolver;
import org.tercet.internal.study.StudyModel;

class FourWireTest {
  private static final String SOLAR =
      "grid: {price: 0.1}\nrenewables: [{name: pv, bus: p6, phases: a, max_kw: 30, available: 1, curtailable: true}]\n";

  @TempDir Path folder;

  private Schedule solar(String limits) {
    return Plate.street(folder, SOLAR + "limits: {" + limits + "}").solve();
  }

  private static List<WatchedVoltage> watched(Path study) {
    StudyModel model = StudyReader.read(study);
    return WatchedVoltage.all(model.limits(), PowerFlowSolver.compile(model.network(), List.of()));
  }

  /** A constant-power device that cancels a load leaves the network as if neither were there. */
  @Test
  void aDeviceOnTheNeutralCancelsALoadThere() {
    String loads =
        "limits: {voltage_pu: [0.8, 1.3]}\nloads: {scale: 0, each: [{name: house16, scale: %s, kvar_scale: 0}]}\n";
    double empty = Plate.street(folder, loads.formatted(0)).solve().term(Term.VOLTAGE);
    String pv =
        loads.formatted(1)
            + "renewables: [{name: pv, bus: p6, phases: a, max_kw: 2.5, connection: %s}]";
    assertThat(Plate.street(folder, pv.formatted("wye")).solve().term(Term.VOLTAGE))
        .isCloseTo(empty, within(1e-8));
    assertThat(Plate.street(folder, pv.formatted("grounded")).solve().term(Term.VOLTAGE))
        .isNotCloseTo(empty, within(1e-4));
  }

  @Test
  void eachLimitCurtailsUntilItJustHolds() {
    for (String limit :
        List.of(
            "buses: [{base_kv: 0.4, voltage_pu: [0.8, 1.08]}]",
            "buses: [{name: 'p*', measure: line, voltage_pu: [0.8, 1.04]}]",
            "neutral_pu: 0.03",
            "kva: {span6: 9}")) {
      Schedule limited = solar("voltage_pu: [0.8, 1.3], " + limit);
      assertThat(limited.violations()).as(limit).isEmpty();
      double kw = Plate.kw(limited.setpoints(1), "pv");
      String more = SOLAR.replace("max_kw: 30", "max_kw: " + (kw + 0.1)).replace("true", "false");
      assertThat(
              Plate.street(folder, more + "limits: {voltage_pu: [0.8, 1.3], " + limit + "}")
                  .solve()
                  .violations())
          .as(limit)
          .isNotEmpty();
    }
  }

  @Test
  void aLaterEntryWinsKeyByKey() {
    Plate.street(
        folder,
        "limits: {buses: [{base_kv: 0.4, voltage_pu: [0.9, 1.1]}, {name: p6, measure: line}]}");
    assertThat(watched(folder.resolve("study.yaml")))
        .filteredOn(each -> each.where().startsWith("p6"))
        .allMatch(
            each -> each.limit().equals(new VoltageLimit(0.9, 1.1, VoltageLimit.MeasuredTo.LINE)))
        .extracting(WatchedVoltage::where)
        .containsExactly("p6.ab", "p6.bc", "p6.ca");
  }

  @Test
  void aSplitPhaseSupplyIsOnePerUnitAtTwiceItsBaseAndAFloatingStarIsNoNeutral() {
    Path feeder =
        Plate.write(
            folder,
            "split.dss",
            """
        new circuit.c basekv=12.47 bus1=mv
        new transformer.t phases=1 windings=3 buses=[mv.1 x.1.0 x.0.2] kvs=[7.2 0.12 0.12] kvas=[25 25 25]
        new line.drop phases=2 bus1=x.1.2 bus2=home.1.2 length=0.01
        new transformer.floating buses=[mv.1.2.3.4 lv] conns=[wye delta] kvs=[12.47 0.48]
        set voltagebases=[12.47 0.48 0.208]
        calcv
        """);
    Plate.read(folder, feeder, "limits: {buses: [{name: home, measure: line}]}");
    List<WatchedVoltage> all = watched(folder.resolve("study.yaml"));
    assertThat(all)
        .filteredOn(each -> each.where().startsWith("mv"))
        .allMatch(each -> each.quantity() instanceof Quantity.Voltage);
    assertThat(all)
        .filteredOn(each -> each.where().startsWith("home"))
        .singleElement()
        .satisfies(
            each ->
                assertThat(((Quantity.VoltageAcross) each.quantity()).baseVolts())
                    .isCloseTo(240, within(0.5)));
  }
}
