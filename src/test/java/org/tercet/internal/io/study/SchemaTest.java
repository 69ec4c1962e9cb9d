package org.tercet.internal.io.study;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tercet.internal.device.PowerFactor;
import org.tercet.internal.device.capacitor.CapacitorKind;
import org.tercet.internal.device.generator.GeneratorReader;
import org.tercet.internal.device.regulator.RegulatorKind;
import org.tercet.internal.device.renewable.RenewableReader;
import org.tercet.internal.device.storage.Storage;
import org.tercet.internal.device.storage.StorageReader;
import org.tercet.internal.device.vehicle.VehicleKind;
import org.tercet.internal.input.Mistakes;
import org.tercet.internal.input.TextFile;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.TreeReader;
import org.tercet.internal.io.profile.ProfileSource;
import org.tercet.internal.io.profile.SeriesReader;
import org.tercet.internal.limit.LimitsReader;
import org.tercet.internal.objective.ObjectiveTerm;

/** The reader, the JSON Schema and the manual must know the same keys. */
class SchemaTest {
  private static final Map<String, List<String>> PARTS =
      Map.ofEntries(
          entry("column", SeriesReader.COLUMN_KEYS),
          entry("profile_table", ProfileSource.KEYS),
          entry("demand_charge", GridReader.DEMAND_CHARGE_KEYS),
          entry("loads", DemandReader.KEYS),
          entry("load", DemandReader.LOAD_KEYS),
          entry("grid", GridReader.KEYS),
          entry("price_block", GridReader.PRICE_BLOCK_KEYS),
          entry("limits", LimitsReader.KEYS),
          entry("objective", ObjectiveReader.KEYS),
          entry("ahp", ObjectiveReader.AHP_KEYS),
          entry("generator", GeneratorReader.KEYS),
          entry("power_factor", PowerFactor.KEYS),
          entry("cost", GeneratorReader.COST_KEYS),
          entry("storage", StorageReader.KEYS),
          entry("efficiency", StorageReader.EFFICIENCY_KEYS),
          entry("soc", StorageReader.SOC_KEYS),
          entry("renewable", RenewableReader.KEYS),
          entry("final_soc", StorageReader.FINAL_KEYS),
          entry("bus_limit", LimitsReader.BUS_KEYS),
          entry("vehicle", VehicleKind.KEYS),
          entry("session", VehicleKind.SESSION_KEYS),
          entry("regulator", RegulatorKind.KEYS),
          entry("capacitor", CapacitorKind.KEYS));

  private final Field schema =
      Field.of(TreeReader.read(Path.of("docs/study.schema.json")), "", new Mistakes());

  /** Without {@code remove}, which is used up when a study is laid over the one it extends. */
  private static List<String> keys(Field part) {
    return part.get("properties").entries().stream()
        .map(Field::key)
        .filter(key -> !key.equals("remove"))
        .toList();
  }

  @Test
  void theSchemaHasTheReadersKeys() {
    Field parts = schema.get("$defs");
    assertThat(keys(schema)).containsExactlyInAnyOrderElementsOf(DeviceKinds.STANDARD.studyKeys());
    assertThat(parts.entries())
        .filteredOn(part -> part.get("properties").isPresent())
        .hasSize(PARTS.size());
    PARTS.forEach(
        (name, known) ->
            assertThat(keys(parts.get(name))).as(name).containsExactlyInAnyOrderElementsOf(known));
    assertThat(keys(parts.get("objective").get("properties").get("weights")))
        .isEqualTo(Arrays.stream(ObjectiveTerm.values()).map(ObjectiveTerm::key).toList());
    assertThat(parts.get("storage").get("properties").get("mode").get("enum").items())
        .extracting(Field::text)
        .isEqualTo(Arrays.stream(Storage.PowerMode.values()).map(Field::word).toList());
  }

  @Test
  void theManualNamesEveryKey() throws IOException {
    List<String> words =
        pages().stream()
            .flatMap(page -> Stream.of(TextFile.read(page).split("[^\\w$]+", -1)))
            .toList();
    assertThat(words).containsAll(DeviceKinds.STANDARD.studyKeys());
    PARTS.values().forEach(known -> assertThat(words).containsAll(known));
  }

  private static List<Path> pages() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("docs"))) {
      return files.filter(file -> file.toString().endsWith(".md")).toList();
    }
  }
}
