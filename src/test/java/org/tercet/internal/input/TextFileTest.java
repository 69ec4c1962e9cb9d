package org.tercet.internal.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextFileTest {
  private static final Place NAMED_AT = new Place("study.yaml", 3);

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "UTF-8,false",
    "UTF-8,true",
    "UTF-16LE,false",
    "UTF-16LE,true",
    "UTF-16BE,false",
    "UTF-16BE,true",
    "windows-1252,false"
  })
  void readsEveryEncodingAndLineEnding(String charset, boolean mark) throws IOException {
    Path file =
        Files.write(
            folder.resolve("a"),
            ((mark ? "\uFEFF" : "") + "bus Süd\r\n5 €\rend\n").getBytes(charset));
    assertThat(TextFile.read(file)).isEqualTo("bus Süd\n5 €\nend\n");
  }

  @Test
  void oneStrayByteDoesNotGarbleTheRest() throws IOException {
    Path file = Files.writeString(folder.resolve("a"), "Süd Köln ");
    Files.write(file, new byte[] {(byte) 0xE9}, StandardOpenOption.APPEND);
    assertThat(TextFile.read(file)).isEqualTo("Süd Köln é");
  }

  @Test
  void dropsANulThatEndsALineButRefusesBinaryData() throws IOException {
    assertThat(
            TextFile.read(Files.write(folder.resolve("a"), "reduce=y\0\r\nnext".getBytes(UTF_8))))
        .isEqualTo("reduce=y\nnext");
    Path workbook = Files.write(folder.resolve("b"), "PK\3\4\0\0sheet and more".getBytes(UTF_8));
    assertThatThrownBy(() -> TextFile.read(workbook))
        .hasMessageContaining("save a spreadsheet as CSV");
  }

  @Test
  void blamesTheLineThatNamedAFileItCannotRead() throws IOException {
    Files.write(folder.resolve("day.csv"), new byte[(1 << 20) + 1]);
    assertThatThrownBy(() -> TextFile.read(folder.resolve("dya.csv"), NAMED_AT))
        .hasMessageStartingWith("study.yaml:3: ")
        .hasMessageEndingWith("no such file; did you mean 'day.csv'?");
    assertThatThrownBy(() -> TextFile.read(folder.resolve("day.csv"), NAMED_AT, 1))
        .hasMessageContaining("limit of 1 MB");
    assertThatThrownBy(() -> TextFile.read(folder)).hasMessageContaining("a folder");
  }

  @Test
  void findsAPathWrittenOnWindows() throws IOException {
    Path file =
        Files.createFile(Files.createDirectories(folder.resolve("Data")).resolve("Lines.DSS"));
    Path start = Files.createDirectories(folder.resolve("studies"));
    assertThat(Files.isSameFile(FilePaths.resolve(start, "..\\data\\lines.dss", NAMED_AT), file))
        .isTrue();
  }

  @Test
  void refusesToChooseBetweenLetterCases() throws IOException {
    Files.createFile(folder.resolve("A.dss"));
    assumeFalse(Files.exists(folder.resolve("a.DSS")), "skipped: this file system ignores case");
    Files.createFile(folder.resolve("a.DSS"));
    assertThatThrownBy(() -> FilePaths.resolve(folder, "a.dss", NAMED_AT))
        .hasMessageContaining("A.dss or a.DSS");
  }

  @ParameterizedTest
  @CsvSource({"stroage,storage", "MAXKW,max_kw", "capacity,capacity_kwh", "617,671", "voltage,"})
  void suggestsOnlyWhatIsNear(String written, String expected) {
    assertThat(
            Spelling.closest(written, List.of("storage", "max_kw", "min_kw", "capacity_kwh", "671"))
                .orElse(null))
        .isEqualTo(expected);
  }
}
