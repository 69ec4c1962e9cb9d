package org.tercet.internal.output.folder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.text.Json;

class ResultFolderTest {
  @TempDir Path dir;

  @Test
  void aRunReplacesAllOfTheLastRunAndNothingElse() throws IOException {
    publish("old", "summary.json", "setpoints.csv");
    Files.writeString(dir.resolve("notes.txt"), "mine");
    publish("new", "summary.json", "voltages.csv");
    assertThat(dir.toFile().list())
        .containsExactlyInAnyOrder("summary.json", "voltages.csv", "notes.txt", Manifest.NAME);
    assertThat(dir.resolve("summary.json")).hasContent("new");
  }

  @Test
  void aUsersFileOfTheSameNameIsRefusedBeforehand() throws IOException {
    Files.writeString(dir.resolve("prices.csv"), "mine");
    assertThatThrownBy(() -> new ResultFolder(dir).check(List.of("prices.csv")))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("prices.csv");
    assertThatThrownBy(() -> publish("new", "prices.csv")).isInstanceOf(BadInput.class);
    assertThat(dir.toFile().list()).containsExactly("prices.csv");
    assertThat(dir.resolve("prices.csv")).hasContent("mine");
  }

  @Test
  void aChangedFileIsNeitherOverwrittenNorRemoved() throws IOException {
    publish("old", "summary.json", "prices.csv");
    Files.writeString(dir.resolve("prices.csv"), "own");
    assertThatThrownBy(() -> publish("new", "summary.json", "prices.csv"))
        .hasMessageContaining("prices.csv")
        .hasMessageContaining("has changed");
    assertThat(dir.resolve("summary.json")).hasContent("old");

    publish("new", "summary.json");
    assertThat(dir.resolve("prices.csv")).hasContent("own");
  }

  @Test
  void anInputStaysThoughTercetWroteIt() {
    publish("old", "summary.json", "periods.csv");
    ResultFolder folder = new ResultFolder(dir, List.of(dir.resolve("./periods.csv")), List.of());
    assertThatThrownBy(() -> folder.publish(files("new", "summary.json")))
        .hasMessageContaining("periods.csv is an input");
    assertThat(dir.resolve("periods.csv")).hasContent("old");
  }

  @Test
  void withoutChecksumsOnlyFilesThatLookUntouchedAreRemoved() throws IOException {
    String header = "period,kind,device,position\n";
    Files.writeString(dir.resolve("switching.csv"), header);
    Files.writeString(dir.resolve("prices.csv"), "hour,price\n");
    Path edited = Files.writeString(dir.resolve("costs.csv"), "item,annual_cost\nmine,1\n");
    Files.writeString(
        dir.resolve(Manifest.NAME), "format 1\nswitching.csv\nprices.csv\ncosts.csv\n");
    Files.setLastModifiedTime(edited, FileTime.from(Instant.now().plusSeconds(60)));
    publish("new", "summary.json");
    assertThat(dir.toFile().list())
        .containsExactlyInAnyOrder("summary.json", "prices.csv", "costs.csv", Manifest.NAME);
  }

  @Test
  void onlyTheWantedFilesAreWrittenAndNoStaleOnesStay() {
    publish("old", "summary.json", "voltages.csv");
    new ResultFolder(dir, List.of(), List.of("Summary"))
        .publish(files("new", "summary.json", "voltages.csv"));
    assertThat(dir.toFile().list()).containsExactlyInAnyOrder("summary.json", Manifest.NAME);
    assertThatThrownBy(
            () -> new ResultFolder(dir, List.of(), List.of("volts")).check(List.of("voltages.csv")))
        .hasMessageContaining("choose from voltages");
  }

  @Test
  void checkingCreatesNothingAndRefusesAFileInTheWay() throws IOException {
    new ResultFolder(dir.resolve("a/b")).check(List.of("summary.json"));
    assertThat(dir).isEmptyDirectory();
    Files.createFile(dir.resolve("a"));
    assertThatThrownBy(() -> new ResultFolder(dir.resolve("a/b")).check(List.of()))
        .hasMessageContaining("is not a folder");
  }

  @Test
  void aFullDiskLeavesTheEarlierResults() {
    publish("old", "summary.json", "voltages.csv");
    ResultFile broken =
        new ResultFile(
            "voltages.csv",
            out -> {
              throw new IOException("No space left on device");
            });
    assertThatThrownBy(
            () ->
                new ResultFolder(dir)
                    .publish(List.of(ResultFile.of("summary.json", "new"), broken)))
        .hasMessageContaining("No space left");
    assertThat(dir.toFile().list())
        .containsExactlyInAnyOrder("summary.json", "voltages.csv", Manifest.NAME);
    assertThat(dir.resolve("summary.json")).hasContent("old");
  }

  @Test
  void aRunKilledWhileRetiringTheOldFilesIsUndone() throws IOException {
    publish("old", "summary.json", "voltages.csv");
    new Swap(dir).draft(files("new", "summary.json", "voltages.csv"));
    Path retired = Files.createDirectory(dir.resolve(Swap.WORK).resolve("retired"));
    Files.move(dir.resolve("summary.json"), retired.resolve("summary.json"));
    new ResultFolder(dir).check(List.of());
    assertThat(dir.resolve("summary.json")).hasContent("old");
    assertThat(dir.resolve(Swap.WORK)).doesNotExist();
  }

  @Test
  void aRunKilledWhileMovingItsFilesInIsFinished() throws IOException {
    publish("new", "summary.json", "voltages.csv");
    Path accepted = Files.createDirectories(dir.resolve(Swap.WORK).resolve("accepted"));
    Files.move(dir.resolve("summary.json"), accepted.resolve("summary.json"));
    Path retired = Files.createDirectory(accepted.resolveSibling("retired"));
    Files.writeString(retired.resolve("setpoints.csv"), "old");
    new ResultFolder(dir).check(List.of());
    assertThat(dir.toFile().list())
        .containsExactlyInAnyOrder("summary.json", "voltages.csv", Manifest.NAME);
  }

  @Test
  void aRunThatIsShuttingDownCommitsNothing() throws IOException {
    Swap swap = new Swap(dir);
    swap.close();
    swap.draft(files("new", "summary.json"));
    assertThatThrownBy(() -> swap.commit(List.of())).isInstanceOf(IOException.class);
    assertThat(dir.resolve("summary.json")).doesNotExist();
  }

  @Test
  void aFailureReplacesOnlyAnotherFailure() {
    ResultFolder folder = new ResultFolder(dir);
    List<ResultFile> failure = files(Json.document(Map.of("status", "failed")), "summary.json");
    assertThat(folder.publishFailure(failure)).isTrue();
    assertThat(folder.publishFailure(failure)).isTrue();
    publish("good", "summary.json");
    assertThat(folder.publishFailure(failure)).isFalse();
    assertThat(dir.resolve("summary.json")).hasContent("good");
  }

  @RepeatedTest(20)
  void runsAtOnceNeverMixTheirFiles() {
    IntStream.range(0, 20).parallel().forEach(n -> publish("run " + n, "summary.json", "a.csv"));
    assertThat(dir.resolve("a.csv")).hasSameTextualContentAs(dir.resolve("summary.json"));
  }

  @Test
  void theManifestCannotNameAFileElsewhere() throws IOException {
    Path out = Files.createDirectory(dir.resolve("out"));
    Files.writeString(dir.resolve("study.yaml"), "mine");
    Files.writeString(out.resolve(Manifest.NAME), "format 1\n../study.yaml\n");
    new ResultFolder(out).publish(files("new", "summary.json"));
    assertThat(dir.resolve("study.yaml")).hasContent("mine");
  }

  private void publish(String text, String... names) {
    new ResultFolder(dir).publish(files(text, names));
  }

  private static List<ResultFile> files(String text, String... names) {
    return Stream.of(names).map(name -> ResultFile.of(name, text)).toList();
  }
}
