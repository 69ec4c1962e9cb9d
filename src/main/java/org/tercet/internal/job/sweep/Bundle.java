package org.tercet.internal.job.sweep;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.tercet.internal.input.FilePaths;
import org.tercet.internal.job.sweep.file.SweepFile;
import org.tercet.internal.job.sweep.file.SweepReader;

/**
 * All the input files of a sweep in one archive, for workers that cannot see the user's disk. Each
 * lies under its absolute path, so the names inside the files still lead where they did.
 */
public final class Bundle {
  private Bundle() {}

  public static void pack(SweepPlan plan, Path archive) throws IOException {
    Set<String> names = new HashSet<>();
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(archive))) {
      // The sweep file comes first.
      for (Path file : plan.files()) {
        Path whole = file.toAbsolutePath().normalize();
        String name = whole.subpath(0, whole.getNameCount()).toString();
        if (names.add(name)) {
          zip.putNextEntry(new ZipEntry(name.replace(File.separatorChar, '/')));
          Files.copy(file, zip);
        }
      }
    }
  }

  /**
   * Unpacks an archive into a new folder inside the given one, and returns a solver of its runs.
   */
  public static ChainSolver unpack(Path archive, Path inside, Effort effort) throws IOException {
    Path root = Files.createTempDirectory(inside, "tercet").resolve(FilePaths.MIRROR).normalize();
    List<Path> files = new ArrayList<>();
    try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(archive))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        Path file = root.resolve(FilePaths.mirrorName(entry.getName())).normalize();
        if (!file.startsWith(root)) {
          throw new IOException(archive + " names a file outside itself");
        }
        Files.createDirectories(FilePaths.folderOf(file));
        Files.copy(zip, file);
        files.add(file);
      }
    }
    SweepFile sweep = SweepReader.read(files.get(0));
    return new ChainSolver(sweep, new Cases(sweep), effort, () -> false);
  }
}
