package org.tercet.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tercet.internal.job.planning.Fork;

class PlanCommandTest {
  @TempDir Path dir;

  private final StringWriter printed = new StringWriter();

  private int run(String verb, Path file, String folder, String... flags) {
    String[] words =
        Stream.concat(
                Stream.of(verb, file.toString(), "--out", dir.resolve(folder).toString()),
                Stream.of(flags))
            .toArray(String[]::new);
    return Main.run(new PrintWriter(printed), new PrintWriter(printed), words);
  }

  private JsonNode summary(String folder) throws IOException {
    return new ObjectMapper().readTree(dir.resolve(folder).resolve("summary.json").toFile());
  }

  private Path plan(String offers) {
    return new Fork(dir).write(Fork.EVENINGS, offers);
  }

  @Test
  void writesTheSummaryTablesAndPage() throws IOException {
    assertThat(run("plan", plan(Fork.STORAGE + Fork.OLTC), "out")).isZero();
    assertThat(printed.toString())
        .contains("The plan holds", "Tap changer at bus c", "Energy losses", "6 of 72 hours");
    JsonNode summary = summary("out");
    assertThat(summary.get("hours_checked").asInt()).isEqualTo(72);
    assertThat(summary.get("hours_violated").asInt()).isZero();
    assertThat(summary.get("investments").findValuesAsText("bus")).containsExactly("b", "c");
    double total = 0;
    for (JsonNode cost : summary.get("costs")) {
      total += cost.asDouble();
    }
    assertThat(summary.get("annual_cost").asDouble()).isCloseTo(total, within(0.01));
    assertThat(dir.resolve("out/investments.csv"))
        .content()
        .startsWith(
            "kind,bus,capacity_kwh,max_kw,max_kvar,kva,price,annual_cost\noltc,b,,,,1380,87600,2920\n");
    assertThat(dir.resolve("out/violations.csv"))
        .content()
        .contains("\nbefore,8,2,min_voltage,c,c.a,")
        .doesNotContain("after");
    assertThat(dir.resolve("out/report.html"))
        .content()
        .contains("What to install", "New tap changer");
    assertThat(run("solve", dir.resolve("out/study.yaml"), "solved")).isZero();
  }

  @Test
  void theWrittenStudiesSolveWithinLimitsWhereTheOriginalCannot() throws IOException {
    Files.writeString(
        dir.resolve("year.csv"),
        "load,note\n0.4,x\n0.7,x\n0.8,x\n1,x\n0.5,x\n0.8,x\n0.9,x\n1.55,peak\n");
    Path file =
        new Fork(dir)
            .write(
                "profiles: year.csv\ngrid: {price: [0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.2]}\n",
                Fork.STORAGE + Fork.OLTC);
    assertThat(run("plan", file, "deep/out", "--only", "storage")).isZero();
    assertThat(run("solve", dir.resolve("year.yaml"), "solved")).isEqualTo(3);
    assertThat(run("solve", dir.resolve("deep/out/study-year.yaml"), "solved")).isZero();
    assertThat(run("solve", dir.resolve("deep/out/study.yaml"), "solved")).isZero();
    assertThat(dir.resolve("deep/out/study.yaml"))
        .content()
        .contains("[0.5, 0.8, 0.9, 1.55]", "[0.1, 0.1, 0.1, 0.2]", "storage_c");
  }

  @Test
  void resultsDoNotDependOnThreads() {
    Path file = plan(Fork.STORAGE);
    assertThat(run("plan", file, "one", "--threads", "1")).isZero();
    assertThat(run("plan", file, "three", "--threads", "3")).isZero();
    for (String name : List.of("investments.csv", "costs.csv", "periods.csv")) {
      assertThat(dir.resolve("one").resolve(name))
          .hasSameTextualContentAs(dir.resolve("three").resolve(name));
    }
  }

  @Test
  void eachEndingHasItsExitCode() throws IOException {
    assertThat(run("plan", plan(Fork.STORAGE.replace("5000", "100")), "none")).isEqualTo(3);
    assertThat(printed.toString()).contains("No plan can work", "on day 2");
    assertThat(summary("none").get("annual_cost").isNull()).isTrue();
    assertThat(run("plan", plan(Fork.OLTC), "linear", "--model", "lindistflow")).isEqualTo(4);
    assertThat(summary("linear").get("hours_violated").asInt()).isPositive();
    assertThat(run("plan", plan(Fork.OLTC), "late", "--time-limit", "0.0001")).isEqualTo(4);
    assertThat(run("plan", plan(Fork.OLTC), "bad", "--only", "storage")).isEqualTo(2);
    assertThat(run("plan", plan(Fork.OLTC), "bad", "--gap", "5")).isEqualTo(2);
    assertThat(dir.resolve("bad")).doesNotExist();
  }
}
