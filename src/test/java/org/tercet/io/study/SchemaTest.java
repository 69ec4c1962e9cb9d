package org.tercet.io.study;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.tercet.input.Mistakes;
import org.tercet.input.TextFile;
import org.tercet.io.tree.Field;
import org.tercet.io.tree.TreeReader;
import org.tercet.study.Storage;
import org.tercet.study.Term;

/** The reader, the JSON Schema and the manual must know the same keys. */
class SchemaTest {
  private static final Map<String, List<String>> PARTS =
      Map.ofEntries(
          entry("column", Keys.COLUMN),
          entry("loads", Keys.LOADS),
          entry("load", Keys.LOAD),
          entry("grid", Keys.GRID),
          entry("price_block", Keys.PRICE_BLOCK),
          entry("limits", Keys.LIMITS),
          entry("objective", Keys.OBJECTIVE),
          entry("ahp", Keys.AHP),
          entry("generator", Keys.GENERATOR),
          entry("power_factor", Keys.POWER_FACTOR),
          entry("cost", Keys.COST),
          entry("storage", Keys.STORAGE),
          entry("efficiency", Keys.EFFICIENCY),
          entry("soc", Keys.SOC),
          entry("renewable", Keys.RENEWABLE),
          entry("regulator", Keys.REGULATOR),
          entry("capacitor", Keys.CAPACITOR));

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
    assertThat(keys(schema)).containsExactlyInAnyOrderElementsOf(Keys.STUDY);
    assertThat(parts.entries())
        .filteredOn(part -> part.get("properties").isPresent())
        .hasSize(PARTS.size());
    PARTS.forEach(
        (name, known) ->
            assertThat(keys(parts.get(name))).as(name).containsExactlyInAnyOrderElementsOf(known));
    assertThat(keys(parts.get("objective").get("properties").get("weights")))
        .isEqualTo(Arrays.stream(Term.values()).map(Term::key).toList());
    assertThat(parts.get("storage").get("properties").get("mode").get("enum").items())
        .extracting(Field::text)
        .isEqualTo(Arrays.stream(Storage.Mode.values()).map(Field::word).toList());
  }

  @Test
  void theManualNamesEveryKey() {
    List<String> words =
        List.of(TextFile.read(Path.of("docs/study-file.md")).split("[^\\w$]+", -1));
    assertThat(words).containsAll(Keys.STUDY);
    PARTS.values().forEach(known -> assertThat(words).containsAll(known));
  }
}
