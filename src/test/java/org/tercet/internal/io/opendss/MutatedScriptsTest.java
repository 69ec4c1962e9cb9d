package org.tercet.internal.io.opendss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.powerflow.Diverged;
import org.tercet.internal.powerflow.solve.FlowSolution;

/**
 * However a script is damaged, it gives finite voltages, a located error or a reported divergence.
 */
class MutatedScriptsTest {
  private static final List<String> ODD_WORDS =
      List.of(
          "0",
          "-1",
          "1",
          "2",
          "4",
          "1e308",
          "1e-308",
          "99999999999",
          "NaN",
          "()",
          "(",
          "\"",
          "[1 2 3 4 5]",
          "(1|2)",
          "(1 0 /)",
          "yes",
          "none",
          "delta",
          "@x",
          ".",
          "a.",
          "a.0",
          "end.1.1.1",
          "~",
          "\n",
          "=",
          ",",
          "/*",
          "like=end",
          "phases=1",
          "phases=2",
          "enabled=no",
          "\nSolve\n",
          "\nClear\n");

  @Property(tries = 600, seed = "20240625", shrinking = ShrinkingMode.OFF)
  void neverCrashesOrHangs(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<Path> circuits = Scripts.circuits();
    String script =
        Files.readString(circuits.get(random.nextInt(circuits.size())))
            .replace(
                "Redirect parts/trunk.dss",
                Files.readString(Scripts.CIRCUITS.resolve("parts/trunk.dss")))
            .replace(
                "Redirect parts/bases.dss",
                Files.readString(Scripts.CIRCUITS.resolve("parts/bases.dss")))
            .replace(
                "parts/demand.csv",
                '"' + Scripts.CIRCUITS.resolve("parts/demand.csv").toString() + '"');
    for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
      script = mutate(script, random);
    }
    Path file = Files.writeString(Files.createTempFile("mutated", ".dss"), script);
    try {
      assertTimeoutPreemptively(Duration.ofMinutes(1), () -> check(file));
    } catch (RuntimeException | AssertionError failure) {
      throw new AssertionError("failed on:\n" + script, failure);
    } finally {
      Files.delete(file);
    }
  }

  private static void check(Path file) {
    try {
      FlowSolution solution = Scripts.solve(OpenDssReader.read(file));
      assertThat(
              Arrays.stream(solution.voltagesPu()).sum() + solution.importKw() + solution.lossKw())
          .isFinite();
    } catch (BadInput bad) {
      assertThat(bad.mistakes()).allMatch(mistake -> !mistake.place().file().isEmpty());
    } catch (Diverged diverged) {
      assertThat(diverged.bus()).isNotEmpty();
    }
  }

  private static String mutate(String script, Random random) {
    String separator = List.of("\n", " ", " ", "=", "=", "=", "").get(random.nextInt(7));
    List<String> parts = new ArrayList<>(List.of(script.split(separator)));
    int at = random.nextInt(parts.size());
    String odd = ODD_WORDS.get(random.nextInt(ODD_WORDS.size()));
    if (separator.equals("=")) {
      parts.set(at, odd + parts.get(at).replaceFirst("^\\S*", ""));
    } else {
      switch (random.nextInt(4)) {
        case 0 -> parts.remove(at);
        case 1 -> parts.add(at, parts.get(random.nextInt(parts.size())));
        case 2 -> Collections.swap(parts, at, random.nextInt(parts.size()));
        default -> parts.add(at, odd);
      }
    }
    return String.join(separator, parts);
  }
}
