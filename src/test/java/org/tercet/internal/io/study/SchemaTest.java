package org.tercet.internal.io.study;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.tercet.internal.device.storage.Storage;
import org.tercet.internal.input.Mistakes;
import org.tercet.internal.input.TextFile;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.TreeReader;
import org.tercet.internal.objective.ObjectiveTerm;

/** The reader, the JSON Schema and the manual must know the same keys. */
class SchemaTest {
  private static final Map<String, List<String>> PARTS =
      Map.ofEntries(
          entry("column", StudyKeys.COLUMN),
          entry("loads", StudyKeys.LOADS),
          entry("load", StudyKeys.LOAD),
          entry("grid", StudyKeys.GRID),
          entry("price_block", StudyKeys.PRICE_BLOCK),
          entry("limits", StudyKeys.LIMITS),
          entry("objective", StudyKeys.OBJECTIVE),
          entry("ahp", StudyKeys.AHP),
          entry("generator", StudyKeys.GENERATOR),
          entry("power_factor", StudyKeys.POWER_FACTOR),
          entry("cost", StudyKeys.COST),
          entry("storage", StudyKeys.STORAGE),
          entry("efficiency", StudyKeys.EFFICIENCY),
          entry("soc", StudyKeys.SOC),
          entry("renewable", StudyKeys.RENEWABLE),
          entry("regulator", StudyKeys.REGULATOR),
          entry("capacitor", StudyKeys.CAPACITOR));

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
    assertThat(keys(schema)).containsExactlyInAnyOrderElementsOf(StudyKeys.STUDY);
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
  void theManualNamesEveryKey() {
    List<String> words =
        List.of(TextFile.read(Path.of("docs/study-file.md")).split("[^\\w$]+", -1));
    assertThat(words).containsAll(StudyKeys.STUDY);
    PARTS.values().forEach(known -> assertThat(words).containsAll(known));
  }
}
