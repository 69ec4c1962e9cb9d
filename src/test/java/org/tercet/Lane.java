package org.tercet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A copy of a small study that a test may edit, and sweeps of it. */
record Lane(Path folder) {
  Lane {
    try (Stream<Path> files = Files.list(Path.of("src/test/resources/org/tercet/sweep"))) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(file.getFileName()));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A sweep file whose third line is the first of these. */
  Path file(String lines) throws IOException {
    return Files.writeString(
        folder.resolve("sweep.yaml"), "format: 1\nstudy: study.yaml\n" + lines);
  }

  Sweep sweep(String lines) throws IOException {
    return Sweep.read(file(lines));
  }

  List<SweepRun> runs(String lines) throws IOException {
    return sweep(lines).solve(SolveOptions.defaults()).runs();
  }

  /** The study, changed by these lines and solved with no sweep. */
  Schedule solve(String lines) throws IOException {
    Path file = folder.resolve("alone.yaml");
    return Study.read(Files.writeString(file, "format: 1\nextends: study.yaml\n" + lines)).solve();
  }

  void edit(String name, String old, String replacement) throws IOException {
    String text = Files.readString(folder.resolve(name));
    assertThat(text).contains(old);
    Files.writeString(folder.resolve(name), text.replace(old, replacement));
  }
}
