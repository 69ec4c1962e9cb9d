package org.tercet.cli;

import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/**
 * A folder of studies that ships inside the jar.
 *
 * @param verb with {@code file}, the command to try first
 */
record Example(String name, String verb, String file, String description) {
  static final List<Example> ALL =
      List.of(
          new Example(
              "ieee13",
              "solve",
              "day-ahead.yaml",
              "A day of generators and per-phase batteries on the IEEE 13-node feeder"),
          new Example("tutorial", "solve", "cured.yaml", "The three buses of the tutorial"),
          new Example(
              "street", "solve", "solar.yaml", "Solar and cars on a four-wire low-voltage street"),
          new Example(
              "case33", "solve", "montoya-c4.yaml", "Batteries on the balanced 33-bus feeder"),
          new Example(
              "case69", "solve", "emissions-c1.yaml", "Emissions on the balanced 69-bus feeder"),
          new Example(
              "radial42",
              "solve",
              "three-days.yaml",
              "Three days of taps, capacitors and batteries"),
          new Example(
              "case118",
              "plan",
              "plan-solar.yaml",
              "Siting and sizing for a year on the 118-bus feeder"),
          new Example(
              "converter",
              "converter",
              "four-quadrant.yaml",
              "The time response of a battery converter"));

  private static final String RESOURCES = "examples/";

  static Example named(String name, Verb verb) {
    Optional<Example> found =
        ALL.stream().filter(each -> each.name.equalsIgnoreCase(name)).findFirst();
    verb.require(
        found.isPresent(),
        "there is no example '"
            + name
            + "'; choose from "
            + String.join(", ", ALL.stream().map(Example::name).toList()));
    return found.orElseThrow();
  }

  /** Writes the example's files into a folder, or says through the verb why not. */
  void write(Path folder, Verb verb) {
    try {
      write(shipped(), folder, verb);
    } catch (IOException e) {
      String reason =
          e instanceof FileAlreadyExistsException
              ? e.getMessage() + " is in the way"
              : e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
      verb.require(false, folder + " cannot be written: " + reason);
    }
  }

  /** A file that the user has changed is never replaced. */
  private static void write(Map<String, byte[]> files, Path folder, Verb verb) throws IOException {
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      Path target = folder.resolve(file.getKey());
      verb.require(
          !Files.exists(target, LinkOption.NOFOLLOW_LINKS)
              || (Files.isRegularFile(target)
                  && Arrays.equals(Files.readAllBytes(target), file.getValue())),
          target
              + " exists and differs from the example's, so nothing was written; choose another folder");
    }
    Files.createDirectories(folder.toAbsolutePath());
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      if (!Files.exists(folder.resolve(file.getKey()))) {
        Files.write(folder.resolve(file.getKey()), file.getValue());
      }
    }
  }

  private Map<String, byte[]> shipped() throws IOException {
    URL first =
        Objects.requireNonNull(
            Example.class.getResource(RESOURCES + name + "/" + file),
            "the build left out the examples");
    try {
      if (first.openConnection() instanceof JarURLConnection inJar) {
        try (FileSystem jar = FileSystems.newFileSystem(Path.of(inJar.getJarFileURL().toURI()))) {
          return filesBeside(jar.getPath(inJar.getEntryName()));
        }
      }
      return filesBeside(Path.of(first.toURI()));
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Map<String, byte[]> filesBeside(Path file) throws IOException {
    Map<String, byte[]> files = new TreeMap<>();
    try (DirectoryStream<Path> all =
        Files.newDirectoryStream(file.resolveSibling("."), Files::isRegularFile)) {
      for (Path each : all) {
        files.put(String.valueOf(each.getFileName()), Files.readAllBytes(each));
      }
    }
    return files;
  }
}
