package org.tercet.internal.input;

import java.nio.file.Path;

/**
 * Where a value came from, so that an error found much later can still point at it.
 *
 * @param line counts from 1; 0 when the whole file is meant
 */
public record Place(String file, int line) {
  /** For values built in code. */
  public static final Place NOWHERE = new Place("", 0);

  public static Place of(Path file, int line) {
    return new Place(file.toString(), line);
  }

  @Override
  public String toString() {
    return line > 0 ? file + ":" + line : file;
  }
}
