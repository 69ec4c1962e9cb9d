package org.tercet.internal.input.tree;

import java.nio.file.Path;
import java.util.Locale;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Place;
import org.tercet.internal.input.TextFile;

/** Reads a file as JSON if its name ends in {@code .json}, and otherwise as YAML. */
public final class TreeReader {
  static final int MAX_MEGABYTES = 32;
  static final int MAX_DEPTH = 50;

  private TreeReader() {}

  public static Tree read(Path file) {
    return read(file, Place.of(file, 0));
  }

  /** As {@link #read(Path)}; a file that cannot be opened is blamed on the line that named it. */
  public static Tree read(Path file, Place namedAt) {
    return parse(TextFile.read(file, namedAt, MAX_MEGABYTES), file.toString());
  }

  /** Parses text, using {@code fileName} to choose the language and to name places. */
  public static Tree parse(String text, String fileName) {
    return fileName.toLowerCase(Locale.ROOT).endsWith(".json")
        ? JsonTree.parse(text, fileName)
        : YamlTree.parse(text, fileName);
  }

  /** Parses JSON, whatever the name says. */
  public static Tree parseJson(String text, String fileName) {
    return JsonTree.parse(text, fileName);
  }

  static void checkDepth(int depth, Place place) {
    if (depth > MAX_DEPTH) {
      throw new BadInput(place, "nested deeper than the limit of " + MAX_DEPTH + " levels");
    }
  }
}
