package org.tercet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a user meets who has the jar and no checkout. The packaged jar is tried by .ci/consumer. */
class InstallingTest {
  @TempDir Path dir;

  @Test
  void everyFolderOfFeedersIsAnExampleWhoseFirstFileExists() {
    assertThat(Example.ALL)
        .extracting(Example::name)
        .containsExactlyInAnyOrder(Path.of("feeders").toFile().list());
    for (Example example : Example.ALL) {
      assertThat(Path.of("feeders", example.name(), example.file())).isRegularFile();
      assertThat(run("example")).contains(example.name(), example.description());
    }
    assertThat(run("example", "ieee14")).contains("no example 'ieee14'; choose from ieee13");
  }

  @Test
  void helpNamesOnlyFilesOfTheUserOrOfAnExample() {
    List<String> verbs =
        Pattern.compile("(?m)^  ([a-z]+)  +[A-Z]")
            .matcher(run("--help"))
            .results()
            .map(line -> line.group(1))
            .toList();
    assertThat(verbs).contains("solve", "example").doesNotContain("pipe");
    for (String verb : verbs) {
      String help = run("--help") + run(verb, "--help");
      assertThat(help).as(verb).doesNotContain("feeders/", "docs/", "target/", "./tercet");
      for (Example example : Example.ALL) {
        Pattern.compile(" (" + example.name() + "/\\S+)")
            .matcher(help)
            .results()
            .forEach(file -> assertThat(Path.of("feeders", file.group(1))).exists());
      }
    }
  }

  @Test
  void aFileUrlNamesALocalPathAndAnyOtherUrlIsRefused() {
    Path out = dir.resolve("a b+c%");
    String feeder = Path.of("feeders/tutorial/village.dss").toUri().toString();
    assertThat(run("powerflow", feeder, "--out", out.toUri().toString())).contains("are in " + out);
    assertThat(out.resolve("voltages.csv")).isNotEmptyFile();
    assertThat(PathArgument.parse("file:" + out)).isEqualTo(out);
    for (String url :
        List.of("hdfs://name/results", "s3a://bucket/results", "file://server/results")) {
      assertThat(run("powerflow", feeder, "--out", url)).contains(url, "local files only");
    }
  }

  private static String run(String... arguments) {
    StringWriter printed = new StringWriter();
    Main.run(new PrintWriter(printed), new PrintWriter(printed), arguments);
    return printed.toString();
  }
}
