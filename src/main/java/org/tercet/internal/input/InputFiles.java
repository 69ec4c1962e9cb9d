package org.tercet.internal.input;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.Supplier;

/** Records the files that a reader names, so that results never replace them. */
public final class InputFiles {
  private static final ThreadLocal<Set<Path>> RECORDING = new ThreadLocal<>();

  private InputFiles() {}

  /**
   * Runs a reader on this thread.
   *
   * @param files gains every file that {@link FilePaths#resolve} finds meanwhile
   */
  public static <T> T record(Set<Path> files, Supplier<T> reader) {
    Set<Path> outer = RECORDING.get();
    RECORDING.set(files);
    try {
      return reader.get();
    } finally {
      if (outer == null) {
        RECORDING.remove();
      } else {
        outer.addAll(files);
        RECORDING.set(outer);
      }
    }
  }

  static Path noted(Path file) {
    Set<Path> files = RECORDING.get();
    if (files != null && Files.isRegularFile(file)) {
      files.add(file);
    }
    return file;
  }
}
