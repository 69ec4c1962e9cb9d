package org.tercet.internal.io.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tercet.Kinds;
import org.tercet.internal.device.Switching;
import org.tercet.internal.input.Place;
import org.tercet.internal.io.study.starter.IdleDay;
import org.tercet.internal.io.study.starter.StarterStudy;
import org.tercet.internal.objective.Objective;
import org.tercet.internal.objective.ObjectiveTerm;
import org.tercet.internal.opf.Optimiser;
import org.tercet.internal.study.StudyModel;
import org.tercet.internal.time.TimeSeries;

class StudyFilesTest {
  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void aStudyExtendsAnotherAndCanBeWrittenElsewhere() throws IOException {
    write("variants/Day.csv", "load;spot\n0,1;1\n0,2;1\n0,3;1\n");
    Path file =
        write(
            "variants/v.yaml",
            "extends: '"
                + Street.resource("everything.yaml")
                + "'\n"
                + """
        profiles: day.csv
        grid: {max_kva: null}
        objective: {weights: {loss: 1}}
        generators: []
        storage: [{name: BATTERY, soc: {final: free}}]
        renewables: [{name: wind, remove: true}, {name: roof}]
        capacitors: [{name: bank, position: 2}]
        """);
    StudyModel study = StudyReader.read(file);
    assertThat(study.devices()).extracting("name").containsExactly("BATTERY", "roof");
    assertThat(Kinds.storage(study).get(0).minSoc()).isEqualTo(0.1);
    assertThat(Kinds.storage(study).get(0).batteries().get(0).finalKwh()).isEmpty();
    assertThat(study.limits())
        .extracting("maxKva", "maxExportKw")
        .containsExactly(Double.POSITIVE_INFINITY, 50.0);
    assertThat(study.objective().weight(ObjectiveTerm.FUEL)).isZero();
    assertThat(study.objective().scaling()).isEqualTo(Objective.Scaling.RANGE);
    assertThat(Kinds.capacitors(study).get(0).switching()).isEqualTo(Switching.fixed(2));
    assertThat(study.demand().scale()).isEqualTo(TimeSeries.ofColumn("load", 0.1, 0.2, 0.3));

    Path copy =
        write(
            "out/deep/copy.yaml",
            StudyTree.yaml(StudyTree.load(file, Place.NOWHERE), folder.resolve("out/deep")));
    assertThat(StudyDescription.of(StudyReader.read(copy)).split("Horizon", -1)[1])
        .isEqualTo(StudyDescription.of(study).split("Horizon", -1)[1]);
  }

  @Test
  void refusesACircleOfStudiesAndAFeederInPlaceOfOne() throws IOException {
    write("a.yaml", "extends: b.json");
    Path file = write("b.json", "{\"extends\": \"a.yaml\"}");
    assertThatThrownBy(() -> StudyReader.read(file)).hasMessageContaining("in a circle");
    assertThatThrownBy(() -> StudyReader.read(Street.FILE)).hasMessageContaining("tercet init");
  }

  @Test
  void theFirstStudyHoldsTheFeedersDevicesAndLimitsItCanMeet() throws IOException {
    Path file = folder.resolve("first.yaml");
    String text =
        StarterStudy.of(
                Street.NETWORK,
                Street.FILE,
                file,
                idle ->
                    Optional.of(new IdleDay(0.9312, 1.04, Optimiser.idle(idle).outcome().flows())))
            .text();
    StudyModel study = StudyReader.read(write("first.yaml", text));
    assertThat(study.devices()).extracting("name").containsExactly("chp", "shed", "roof");
    assertThat(study.limits())
        .extracting("minVoltagePu", "maxVoltagePu")
        .containsExactly(0.93, 1.05);
    assertThat(study.periods()).isEqualTo(24);
    assertThat(study.demand().kwMultiplier(0, 0)).isEqualTo(0.4);
    assertThat(study.warnings()).isEmpty();
    assertThat(text).contains("# - {name: stranded", "is dead", "WIDENED to [0.93, 1.05]");

    StudyModel switched =
        StudyReader.read(
            write("second.yaml", text.replaceAll("(?m)^# (?=regulators:|capacitors:|  - )", "")));
    assertThat(Kinds.regulators(switched)).extracting("name").containsExactly("rega", "regc");
    assertThat(Kinds.capacitors(switched)).hasSize(1);
  }

  @Test
  void theDescriptionSaysWhatWasUnderstoodAndWhatIsCutOff() {
    assertThat(StudyDescription.of(StudyReader.read(Street.resource("everything.yaml"))))
        .contains(
            "530 kW",
            "Dead buses    island",
            "load.cabin (30 kW at bus island) has no supply",
            "3 periods of 30 minutes",
            "Diesel at bus 01 (ac, delta): 20 to 80 kW, 90 kVA",
            "rega + regb, 2.5% a step: -2 to 3, starting at 1, at most 4 moves");
  }
}
