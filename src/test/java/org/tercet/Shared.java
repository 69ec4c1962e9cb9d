package org.tercet;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** The reference data that lies beside a checkout, where there is any. */
public final class Shared {
  private static final Path ROOT = Path.of("..", "shared").toAbsolutePath().normalize();

  private Shared() {}

  /** A file of the reference data; skips the calling test when the folder is absent. */
  public static Path file(String relative) {
    assumeTrue(Files.isDirectory(ROOT), "skipped: no reference data in ../shared");
    return ROOT.resolve(relative);
  }
}
