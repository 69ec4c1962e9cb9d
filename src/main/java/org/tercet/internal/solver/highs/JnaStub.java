package org.tercet.internal.solver.highs;

import com.sun.jna.Platform;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.tercet.internal.solver.model.SolverUnavailable;

/**
 * JNA unpacks a native stub of its own under the user's cache. It looks elsewhere if that cannot be
 * written, but not if it forbids execution, and it cannot be loaded a second time.
 */
final class JnaStub {
  private static final String FOLDER_PROPERTY = "jna.tmpdir";

  private JnaStub() {}

  /**
   * Points JNA at a private temporary folder where its own will not do. Call it before JNA loads.
   */
  static void prepare(Path cache) throws IOException {
    if (Platform.isWindows()
        || System.getProperty(FOLDER_PROPERTY) != null
        || !forbidsExecution(cache.resolve("JNA/temp"))) {
      return;
    }
    Path folder = Files.createTempDirectory("tercet");
    folder.toFile().deleteOnExit();
    if (forbidsExecution(folder)) {
      throw new SolverUnavailable(
          "cannot load the HiGHS solver: neither "
              + cache
              + " nor "
              + folder.getParent()
              + " allows execution. Name a folder that does with XDG_CACHE_HOME or -Djava.io.tmpdir",
          new AccessDeniedException(folder.toString()));
    }
    System.setProperty(FOLDER_PROPERTY, folder.toString());
  }

  /** On a file system mounted noexec, no file is executable whatever its permissions say. */
  private static boolean forbidsExecution(Path folder) {
    try {
      Path probe = Files.createTempFile(Files.createDirectories(folder), "probe", null);
      try {
        return probe.toFile().setExecutable(true) && !Files.isExecutable(probe);
      } finally {
        Files.delete(probe);
      }
    } catch (IOException unwritable) {
      return false;
    }
  }
}
