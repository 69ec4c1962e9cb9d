package org.tercet.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.spark.deploy.SparkSubmit;
import org.apache.spark.launcher.JavaModuleOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Submits the finished jar to a real Spark that has nothing of Tercet's on its class path. */
class SparkSubmitTest {
  private static final Path EXECUTABLE = Path.of("../target/tercet.jar").toAbsolutePath();
  private static final Path TARGET = Path.of("target").toAbsolutePath();

  @TempDir Path work;

  @Test
  void givesTheSameRunsThoughTheInputsVanishAndATaskFails() throws Exception {
    Path sweep = inputs();
    java(List.of("-jar", EXECUTABLE, "sweep", sweep, "--out", "local"));

    List<Object> submit =
        new ArrayList<>(List.of(JavaModuleOptions.defaultModuleOptions().split(" ")));
    String spark = Files.readString(TARGET.resolve("spark.classpath")).strip();
    submit.addAll(List.of("-cp", spark + File.pathSeparator + TARGET.resolve("test-classes")));
    submit.addAll(List.of(SparkSubmit.class.getName(), "--master", "local[2,2]"));
    for (String setting :
        List.of(
            "spark.ui.enabled=false",
            "spark.driver.bindAddress=127.0.0.1",
            "spark.driver.host=127.0.0.1",
            "spark.local.dir=" + work,
            "spark.plugins=" + Mishaps.class.getName(),
            Mishaps.FOLDER + "=" + work.resolve("inputs"))) {
      submit.addAll(List.of("--conf", setting));
    }
    submit.addAll(List.of(TARGET.resolve("tercet-spark.jar"), "sweep", sweep, "--out", "spark"));
    String log = java(submit);

    assertThat(sweep).doesNotExist();
    assertThat(log).contains(Mishaps.FAILURE, "task 0, attempt 1").doesNotContain("attempt 2");
    assertThat(work.resolve("spark/runs.csv"))
        .hasSameBinaryContentAs(work.resolve("local/runs.csv"))
        .content()
        .contains("\n1,300,0.333333333333,converged,", "\n6,100,3,converged,", "\n9,-1,3,failed,");
    assertThat(work.resolve("spark/report.html")).isNotEmptyFile();

    Files.move(work.resolve("gone"), work.resolve("inputs"));
    assertThat(java(List.of("-jar", EXECUTABLE, "sweep", sweep, "--out", "spark", "--json")))
        .contains("\"reused\": 6");
  }

  @Test
  void neitherJarHoldsWhatSparkProvides() throws IOException {
    assertThat(names(EXECUTABLE)).noneMatch(name -> name.matches(".*spark/.*|scala/.*"));
    assertThat(names(TARGET.resolve("tercet-spark.jar")))
        .noneMatch(
            name -> name.matches("(scala|ch/qos|com/fasterxml|org/(apache|slf4j|yaml))/.*class"));
  }

  /** Names files in each way that shipping must survive: absolute, upwards, in another case. */
  private Path inputs() throws IOException {
    Path feeder = Files.createDirectories(work.resolve("inputs/feeder"));
    for (String name : List.of("day-ahead.yaml", "ieee13.dss", "day.csv", "coordinates.csv")) {
      Files.copy(Path.of("../feeders/ieee13", name), feeder.resolve(name));
    }
    Path mine = Files.createDirectories(work.resolve("inputs/my sweeps"));
    Files.writeString(
        mine.resolve("master.dss"), "Redirect \"" + feeder.resolve("ieee13.dss") + '"');
    Files.writeString(
        mine.resolve("morning.json"),
        """
        {"format": 1, "extends": "../feeder/Day-Ahead.yaml", "feeder": "master.dss", "periods": 6}
        """);
    return Files.writeString(
        mine.resolve("sweep.yaml"),
        """
        format: 1
        study: morning.json
        vary:
          - {set: storage.*.max_kw, values: [300, 100, -1]}
          - {judgement: [fuel, purchase], values: [1/3, 1, 3]}
        """);
  }

  /** Runs a JVM to a clean end, and returns all that it printed. */
  private String java(List<Object> arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    arguments.forEach(argument -> command.add(argument.toString()));
    Path log = Files.createTempFile(work, "output", ".log");
    ProcessBuilder builder = new ProcessBuilder(command).directory(work.toFile());
    builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    Process process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      boolean ended = process.waitFor(5, TimeUnit.MINUTES);
      assertThat(ended && process.exitValue() == 0).as(Files.readString(log)).isTrue();
    } finally {
      process.destroyForcibly();
    }
    return Files.readString(log);
  }

  private static List<String> names(Path jar) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      return zip.stream().map(ZipEntry::getName).toList();
    }
  }
}
