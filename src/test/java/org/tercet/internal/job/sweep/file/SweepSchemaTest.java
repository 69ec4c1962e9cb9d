package org.tercet.internal.job.sweep.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tercet.internal.input.Mistakes;
import org.tercet.internal.input.TextFile;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.TreeReader;
import org.tercet.internal.objective.ObjectiveTerm;

/** The reader, the JSON Schema and the manual must know the same keys. */
class SweepSchemaTest {
  private final Field schema =
      Field.of(TreeReader.read(Path.of("docs/sweep.schema.json")), "", new Mistakes());

  @Test
  void theSchemaAndTheManualHaveTheReadersKeys() {
    Field parts = schema.get("$defs");
    check(schema, SweepReader.KEYS);
    check(parts.get("case"), AxisReader.CASE);
    check(parts.get("range"), AxisValues.RANGE);
    List<Field> axes = parts.get("axis").get("oneOf").items();
    assertThat(axes).hasSize(AxisReader.KINDS.size());
    for (Field axis : axes) {
      String kind = axis.get("required").items().get(0).text();
      check(
          axis,
          Stream.concat(Stream.of(kind, "name"), AxisReader.KINDS.get(kind).stream()).toList());
    }
    assertThat(parts.get("term").get("enum").items())
        .extracting(Field::text)
        .isEqualTo(Arrays.stream(ObjectiveTerm.values()).map(ObjectiveTerm::key).toList());
  }

  private static void check(Field part, List<String> keys) {
    assertThat(part.get("properties").entries())
        .extracting(Field::key)
        .containsExactlyInAnyOrderElementsOf(keys);
    assertThat(TextFile.read(Path.of("docs/sweeps.md")).split("[^\\w$]+", -1)).containsAll(keys);
  }
}
