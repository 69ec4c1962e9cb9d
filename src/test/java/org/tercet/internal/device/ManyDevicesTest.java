package org.tercet.internal.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tercet.Study;

class ManyDevicesTest {
  @TempDir Path folder;

  @Test
  void aDeviceStandsOnTheTerminalsOfEachLoad() {
    Study study =
        Plate.street(
            folder, "renewables: [{name: pv, at_loads: [house2, 'house1*', house18], max_kw: 5}]");
    assertThat(study.solve().setpoints(1)).hasSize(11);
    assertThat(study.description())
        .contains(
            "pv.house2 at bus p1 (b, to the neutral)", "pv.house18 at bus p6 (c, to the neutral)");
  }

  @Test
  void aRegisterReadsTheSameHoweverItIsSaved() throws IOException {
    String listed =
        Plate.street(
                folder,
                """
        storage:
          - {name: b1, bus: p2, phases: a, max_kw: 2.5, capacity_kwh: 1200, soc: {min: 0.1, initial: 0.3}}
          - {name: b.house4, bus: p2, phases: a, max_kw: 4, capacity_kwh: 9, soc: {initial: 0.3}}
        """)
            .description();
    for (Charset charset : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16)) {
      for (String text :
          List.of(
              "name,bus,at_loads,max_kw,capacity_kwh,soc.min\nb1,p2.1,,2.5,1200,0.1\n,,house4,,9,\n",
              "Our batteries\r\n\r\nName;Bus;At loads;Max kW;Capacity (kWh);SOC min\r\nb1;P2.1;;2,5;1.200,0;10%\r\n;;House4;;9;\r\n;;;;;\r\n")) {
        Files.writeString(folder.resolve("r.csv"), text, charset);
        assertThat(
                Plate.street(
                        folder, "storage: [{name: b, file: r.csv, max_kw: 4, soc: {initial: 0.3}}]")
                    .description())
            .isEqualTo(listed);
      }
    }
  }

  @Test
  void aMistakeInARegisterNamesItsRow() {
    Plate.write(
        folder,
        "r.csv",
        "name,bus,max_kw\none,p1,5\ntwo,p77,5\nthree,p1,lots\nfour,p1,2,5\none,p2,1\n");
    assertThatThrownBy(() -> Plate.street(folder, "generators: [{file: r.csv}]"))
        .hasMessageContaining("r.csv:3: generators[two].bus: the feeder has no bus 'p77'")
        .hasMessageContaining("r.csv:4: generators[three].max_kw: expected a number")
        .hasMessageContaining("r.csv:5: this row has 4 cells")
        .hasMessageContaining("r.csv:6: two devices are named 'one'");
    Plate.write(folder, "r.csv", "name,bus,max_kw,curtailible\none,p1,5,yes\n");
    assertThatThrownBy(() -> Plate.street(folder, "renewables: [{file: r.csv}]"))
        .hasMessageContaining("r.csv:1: unknown column 'curtailible'; did you mean 'curtailable'?");
  }
}
