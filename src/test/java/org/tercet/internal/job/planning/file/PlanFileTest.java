package org.tercet.internal.job.planning.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Mistakes;
import org.tercet.internal.input.TextFile;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.TreeReader;
import org.tercet.internal.job.planning.Fork;
import org.tercet.internal.job.planning.scenario.OltcOffer;

class PlanFileTest {
  @TempDir Path folder;

  private void assertRefused(String study, String plan, String... causes) {
    Path file = new Fork(folder).write(study, plan);
    assertThatThrownBy(() -> PlanFile.read(file))
        .isInstanceOf(BadInput.class)
        .hasMessageContainingAll(causes);
  }

  @Test
  void allMistakesComeTogetherWithTheirLines() {
    assertRefused(
        Fork.EVENINGS,
        """
        candidates: [a, x]
        interest_rate: 5
        critical_days: [4]
        design_days: monthly
        storage: {cost_per_kwh: 1, lifetime_years: 0, min_kwh: 20, max_kwh: 10, kw_per_kw: 1}
        oltc: {cost_per_kva: -1, lifetime_years: 30, range: [1, 2], transformer_kva: {y: 1}}
        """,
        "plan.yaml:3: candidates[2]: there is no bus 'x'",
        "plan.yaml:4: interest_rate",
        "not a percentage",
        "plan.yaml:5: critical_days",
        "plan.yaml:6: design_days: expected 'seasons'",
        "plan.yaml:7: storage.lifetime_years",
        "is above max_kwh",
        "did you mean 'kw_per_kwh'",
        "plan.yaml:8: oltc.cost_per_kva",
        "oltc.range",
        "there is no bus 'y'");
  }

  @Test
  void theStudyMustBeWholeDaysAndHaveSomethingToBuy() {
    assertRefused(
        Fork.EVENINGS + "periods: 10\n", Fork.OLTC, "plan.yaml:2", "whole days of 4 periods");
    assertRefused(Fork.EVENINGS + "step_minutes: 350\n", Fork.OLTC, "whole number of periods");
    assertRefused(Fork.EVENINGS + "limits: {voltage_pu: [0.99, 1.01]}\n", Fork.OLTC, "wider than");
    assertRefused(Fork.EVENINGS, "", "nothing to buy");
    assertRefused(
        Fork.EVENINGS + "feeder: gone.dss\n",
        "gap: 2\n" + Fork.OLTC,
        "gone.dss",
        "plan.yaml:3: gap");
  }

  @Test
  void aNewerFormatIsRefused() throws IOException {
    Path file = Files.writeString(folder.resolve("plan.json"), "{\"format\": 2}");
    assertThatThrownBy(() -> PlanFile.read(file)).hasMessageContaining("needs a newer Tercet");
  }

  @Test
  void aTransformerMayHaveItsOwnSize() {
    Path file =
        new Fork(folder).write(Fork.EVENINGS, Fork.OLTC.replace("630", "{default: 630, B: 2500}"));
    OltcOffer offer = PlanFile.read(file).scenario().oltc().orElseThrow();
    assertThat(offer.transformerKva()).isEqualTo(630);
    assertThat(offer.transformerKvaByBus()).isEqualTo(Map.of("b", 2500.0));
  }

  @Test
  void theSchemaAndTheManualKnowTheReadersKeys() {
    Field top = Field.of(TreeReader.read(Path.of("docs/plan.schema.json")), "", new Mistakes());
    List<String> words = List.of(TextFile.read(Path.of("docs/planning.md")).split("[^\\w$]+", -1));
    Map.of(
            top,
            PlanFile.KEYS,
            top.get("properties").get("storage"),
            PlanFile.STORAGE_KEYS,
            top.get("properties").get("oltc"),
            PlanFile.OLTC_KEYS)
        .forEach(
            (part, keys) -> {
              assertThat(part.get("properties").entries())
                  .extracting(Field::key)
                  .containsExactlyInAnyOrderElementsOf(keys);
              assertThat(words).containsAll(keys);
            });
  }
}
