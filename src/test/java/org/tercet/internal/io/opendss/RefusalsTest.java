package org.tercet.internal.io.opendss;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.tercet.internal.input.BadInput;

/**
 * Each paragraph of refusals.txt is a script and, after "=>", the error that its last line must
 * get.
 */
class RefusalsTest {
  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> namesFileLineAndCause() throws IOException {
    String[] paragraphs =
        Files.readString(Scripts.CIRCUITS.resolveSibling("refusals.txt")).strip().split("\\R\\R");
    return Arrays.stream(paragraphs)
        .map(paragraph -> paragraph.split("\\R=> "))
        .map(
            parts ->
                DynamicTest.dynamicTest(
                    parts[1],
                    () -> {
                      Path master = Scripts.onTrunk(folder, parts[0]);
                      assertThatThrownBy(() -> OpenDssReader.read(master))
                          .isInstanceOf(BadInput.class)
                          .hasMessageStartingWith(
                              master + ":" + (parts[0].lines().count() + 1) + ": ")
                          .hasMessageContaining(parts[1]);
                    }));
  }

  @Test
  void everyUnsupportedElementIsListedAtOnce() throws IOException {
    Path master = Scripts.onTrunk(folder, "New Isource.a bus1=end\nNew UPFC.b\nNew ExpControl.c");
    assertThatThrownBy(() -> OpenDssReader.read(master))
        .hasMessageContainingAll(":2: isource.a", ":3: upfc.b", ":4: expcontrol.c");
  }

  @Test
  void aFileWithNoCircuitIsNotAFeeder() throws IOException {
    Path master = Files.writeString(folder.resolve("codes.dss"), "New LineCode.a r1=1");
    assertThatThrownBy(() -> OpenDssReader.read(master))
        .hasMessageContainingAll("codes.dss", "no 'New Circuit'");
  }

  @Test
  void redirectsCannotNestWithoutEnd() throws IOException {
    for (int i = 0; i < 150; i++) {
      Files.writeString(folder.resolve(i + ".dss"), "Redirect " + (i + 1) + ".dss");
    }
    assertThatThrownBy(() -> OpenDssReader.read(folder.resolve("0.dss")))
        .hasMessageContaining("nested beyond the limit of 100");
  }

  @Test
  void aShapeFileWithThousandsCommasOrBlankRowsIsNotGuessedAt() throws IOException {
    Path master = Scripts.onTrunk(folder, "New LoadShape.day npts=3 csvfile=day.csv");
    Files.writeString(folder.resolve("day.csv"), "1\n\"1,000.5\"\n2\n");
    assertThatThrownBy(() -> OpenDssReader.read(master))
        .hasMessageContaining("day.csv:2: '1,000.5' is not a number");
    Files.writeString(folder.resolve("day.csv"), "1\n\n2\n");
    assertThatThrownBy(() -> OpenDssReader.read(master))
        .hasMessageContaining("day.csv:2: column 1 is blank");
  }

  @Test
  void aBadNumberInAShapeFileIsBlamedOnItsOwnLine() throws IOException {
    Files.writeString(folder.resolve("day.csv"), "1\n0.5\nn/a\n");
    Path master = Scripts.onTrunk(folder, "New LoadShape.day npts=3 csvfile=day.csv");
    assertThatThrownBy(() -> OpenDssReader.read(master))
        .hasMessageContaining("day.csv:3: 'n/a' is not a number");
  }
}
