package org.tercet.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Follows docs/tutorial.md as a reader would. Of the quoted output it checks the figures with a
 * decimal point and not the sentences, which are free to change.
 */
class TutorialTest {
  private static final Path FOLDER = Path.of("feeders/tutorial");
  private static final Pattern BLOCK = Pattern.compile("(?s)```.*?```");
  private static final Pattern LISTING = Pattern.compile("(?s)/([\\w.]+)\\):\n\n```\\w+\n(.*?)```");

  /** A command, the output under it, and the exit code if the page shows one. */
  private static final Pattern COMMAND =
      Pattern.compile("(?m)^\\$ (.*)\n((?:(?!\\$ |```).*\n)*)(?:\\$ echo \\$\\?\n(\\d+)\n)?");

  private static final Pattern GREP = Pattern.compile("grep (?:-E )?'(.*)' (\\S+)");
  private static final Pattern FIGURE = Pattern.compile("-?\\d+(?:\\.\\d+)?(?:E-?\\d+)?");

  /** The CSV files print more digits than the solver's tolerance settles. */
  private static final double RELATIVE_TOLERANCE = 1e-4;

  private static final double ZERO = 1e-7;

  private static String page;

  @TempDir Path dir;

  @BeforeAll
  static void readThePage() throws IOException {
    page = text(Path.of("docs/tutorial.md"));
  }

  @Test
  void theListedFilesAreTheShippedOnes() throws IOException {
    List<MatchResult> listings = LISTING.matcher(page).results().toList();
    assertThat(listings).hasSize(5);
    for (MatchResult listing : listings) {
      assertThat(text(FOLDER.resolve(listing.group(1)))).isEqualTo(listing.group(2));
    }
  }

  @Test
  void theCommandsGiveTheQuotedExitCodesAndFigures() throws IOException {
    List<MatchResult> commands = COMMAND.matcher(page).results().toList();
    assertThat(commands).hasSizeGreaterThan(5);
    for (MatchResult command : commands) {
      String line = command.group(1);
      int exitCode = command.group(3) == null ? 0 : Integer.parseInt(command.group(3));
      String output = line.startsWith("./tercet ") ? tercet(line, exitCode) : grep(line);
      assertThat(decimals(command.group(2))).as("the figures under %s", line).isNotEmpty();
      assertFiguresComeFrom(command.group(2), output);
    }
  }

  @Test
  void theProseQuotesTheFiguresOfTheBlocks() {
    String blocks = BLOCK.matcher(page).results().map(MatchResult::group).collect(joining("\n"));
    assertFiguresComeFrom(BLOCK.matcher(page).replaceAll(""), blocks);
  }

  /** Runs a command, with its results in the temporary folder. */
  private String tercet(String line, int exitCode) {
    List<String> words = new ArrayList<>(List.of(line.split(" ")));
    words.remove(0);
    if (!words.get(0).equals("check")) {
      String name = Path.of(words.get(1)).getFileName().toString().replaceFirst("\\.\\w+$", "");
      words.addAll(List.of("--out", dir.resolve("results").resolve(name).toString()));
    }
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code = Main.run(new PrintWriter(out), new PrintWriter(err), words.toArray(String[]::new));
    assertThat(code).as("%s%n%s%s", line, out, err).isEqualTo(exitCode);
    return out.toString();
  }

  private String grep(String line) throws IOException {
    MatchResult grep = GREP.matcher(line).results().findFirst().orElseThrow();
    return text(dir.resolve(grep.group(2)))
        .lines()
        .filter(Pattern.compile(grep.group(1)).asPredicate())
        .collect(joining("\n"));
  }

  private static void assertFiguresComeFrom(String quoted, String source) {
    List<Double> printed =
        FIGURE.matcher(source).results().map(figure -> Double.valueOf(figure.group())).toList();
    for (BigDecimal figure : decimals(quoted)) {
      double value = figure.doubleValue();
      double rounding = figure.ulp().doubleValue() / 2;
      double tolerance = rounding + RELATIVE_TOLERANCE * Math.abs(value) + ZERO;
      assertThat(printed)
          .as("%s in:%n%s", figure, source)
          .anyMatch(actual -> Math.abs(actual - value) <= tolerance);
    }
  }

  private static List<BigDecimal> decimals(String text) {
    return FIGURE
        .matcher(text)
        .results()
        .map(MatchResult::group)
        .filter(figure -> figure.contains("."))
        .map(BigDecimal::new)
        .toList();
  }

  private static String text(Path file) throws IOException {
    return Files.readString(file).replace("\r\n", "\n");
  }
}
