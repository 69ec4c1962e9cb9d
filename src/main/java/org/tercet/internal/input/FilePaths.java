package org.tercet.internal.input;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the file that another file names, even if the name was written on Windows. */
public final class FilePaths {
  /**
   * A folder of this name holds copies of another machine's files under their absolute paths. For
   * the files inside, it is the root.
   */
  public static final String MIRROR = ".tercet-mirror";

  private FilePaths() {}

  /** The folder that paths inside {@code file} are relative to. */
  public static Path folderOf(Path file) {
    Path parent = file.getParent();
    return parent == null ? Path.of("") : parent;
  }

  /**
   * Resolves {@code written} against {@code folder}, taking backslashes as separators and, where
   * the exact name is absent, any letter case. The result need not exist: reading it says so.
   *
   * @throws BadInput if the text is no path here, or several files differ only in letter case
   */
  public static Path resolve(Path folder, String written, Place namedAt) {
    if (written.isBlank()) {
      throw new BadInput(namedAt, "the file name is empty");
    }
    Path path;
    try {
      path =
          Path.of(
              (mirrorOf(folder).isPresent() ? mirrorName(written) : written).replace('\\', '/'));
    } catch (InvalidPathException e) {
      throw new BadInput(namedAt, "'" + written + "' is not a file name here: " + e.getReason());
    }
    if (!path.isAbsolute() && written.matches("[A-Za-z]:[\\\\/].*")) {
      throw new BadInput(
          namedAt, "'" + written + "' is on a Windows drive; write it relative to this file");
    }
    path = mirrored(path, folder);
    Path found = folder.resolve(path);
    if (!Files.exists(found)) {
      Path root = path.getRoot();
      found = root == null ? folder : root;
      for (Path name : path) {
        found = child(found, name.toString(), namedAt);
      }
    }
    return InputFiles.noted(tidy(found));
  }

  /** The absolute path with symbolic links followed, as far as it exists. */
  public static Path real(Path path) {
    Path absolute = path.toAbsolutePath();
    try {
      return absolute.toRealPath();
    } catch (IOException e) {
      Path parent = absolute.getParent();
      return parent == null
          ? absolute
          : real(parent).resolve(String.valueOf(absolute.getFileName())).normalize();
    }
  }

  /**
   * A name as it is inside a mirror: in ASCII, which Java can open in every locale. Other letters
   * are written as the codes of their lower case, so that names still match in any case.
   */
  public static String mirrorName(String name) {
    StringBuilder ascii = new StringBuilder();
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      ascii.append(
          c < 0x80 ? String.valueOf(c) : "%" + Integer.toHexString(Character.toLowerCase(c)));
    }
    return ascii.toString();
  }

  private static Path mirrored(Path path, Path folder) {
    Path root = path.getRoot();
    return root == null
        ? path
        : mirrorOf(folder).map(mirror -> mirror.resolve(root.relativize(path))).orElse(path);
  }

  private static Optional<Path> mirrorOf(Path folder) {
    return Stream.iterate(folder, Objects::nonNull, Path::getParent)
        .filter(above -> above.endsWith(MIRROR))
        .findFirst();
  }

  /** Drops {@code ..} for the sake of messages, unless a symbolic link makes that another file. */
  private static Path tidy(Path path) {
    Path tidy = path.normalize();
    try {
      return !Files.exists(path) || Files.isSameFile(path, tidy) ? tidy : path;
    } catch (IOException e) {
      return path;
    }
  }

  private static Path child(Path folder, String name, Place namedAt) {
    if (Files.exists(folder.resolve(name))) {
      return folder.resolve(name);
    }
    List<String> matches = namesIn(folder).stream().filter(name::equalsIgnoreCase).toList();
    if (matches.size() > 1) {
      throw new BadInput(namedAt, "'" + name + "' could be " + String.join(" or ", matches));
    }
    return folder.resolve(matches.isEmpty() ? name : matches.get(0));
  }

  /** A hint for a file that does not exist, from its neighbours. */
  static String suggestion(Path missing) {
    return Spelling.hint(String.valueOf(missing.getFileName()), namesIn(folderOf(missing)));
  }

  private static List<String> namesIn(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> String.valueOf(file.getFileName())).sorted().toList();
    } catch (IOException | UncheckedIOException e) {
      return List.of();
    }
  }
}
