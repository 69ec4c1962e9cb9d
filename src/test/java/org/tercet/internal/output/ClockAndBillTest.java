package org.tercet.internal.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tercet.Schedule;
import org.tercet.Study;
import org.tercet.internal.output.html.Browser;

class ClockAndBillTest {
  @TempDir Path dir;

  /** Four hours of a steady 100 kW on a stiff bus, over the hour that Berlin's clocks skip. */
  private Schedule solve(String keys) throws IOException {
    Files.writeString(
        dir.resolve("f.dss"),
        """
        new circuit.c basekv=11 bus1=s mvasc3=1e6 mvasc1=1e6
        new load.e bus1=s kv=11 kw=100 kvar=0
        set voltagebases=[11]
        calcv
        """);
    String study = "feeder: f.dss\nperiods: 4\nstart: 2025-03-30 00:00\ntime_zone: Europe/Berlin\n";
    Schedule schedule = Study.read(Files.writeString(dir.resolve("s.yaml"), study + keys)).solve();
    schedule.write(dir.resolve("out"));
    return schedule;
  }

  @Test
  void tablesSentencesAndChartsFollowTheClock() throws IOException {
    Schedule schedule = solve("grid: {price: 0.1, max_import_kw: [200, 200, 50, 200]}");
    assertThat(schedule.summary()).contains("in period 3 (03:00 to 04:00)");
    for (String table :
        List.of("periods", "voltages", "branches", "switching", "setpoints", "prices")) {
      assertThat(Files.readAllLines(dir.resolve("out/" + table + ".csv")).get(0)).endsWith(",time");
    }
    assertThat(Files.readAllLines(dir.resolve("out/periods.csv")).get(3))
        .endsWith(",2025-03-30T03:00:00+02:00");

    Browser browser = Browser.open(dir.resolve("out/report.html"));
    assertThat(
            browser.hover(
                browser.locate(Browser.chart("Dispatch"), "c.convertToPixel('grid', [1.5, 50])")))
        .contains("01:00 to 2025-03-30 03:00");
    browser.assertClean();
  }

  @Test
  void theBillHasAPartForEnergyExportAndDemand() throws IOException {
    Schedule schedule =
        solve(
            """
        grid: {price: 0.1, export_price: 0.05, demand_charges: [{per_kw: 2, peak_so_far_kw: 60}]}
        renewables: [{name: pv, bus: s, max_kw: 300, available: [0, 0, 0, 1]}]
        """);
    // 300 kWh bought, 200 kWh sold, and 40 kW above the peak so far.
    assertThat(schedule.summary().replaceAll(" +", " "))
        .contains(
            "energy imported 30.000",
            "energy exported -10.000",
            "demand charge 80.000",
            "purchase 100.000");
    assertThat(dir.resolve("out/report.html")).content().contains("The bill", "Demand charge");
  }
}
