package org.tercet.internal.io.feeder;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Place;
import org.tercet.internal.input.TextFile;
import org.tercet.internal.io.matpower.MatpowerReader;
import org.tercet.internal.io.opendss.OpenDssReader;
import org.tercet.internal.network.Network;
import org.tercet.internal.network.ShapeMode;

/** Chooses the reader for a feeder: MATPOWER for {@code .m}, and otherwise OpenDSS. */
public final class FeederFiles {
  private static final Set<String> NO_FEEDERS =
      Set.of("yaml", "yml", "json", "csv", "mat", "glm", "raw", "xml", "xlsx", "zip");
  private static final Pattern SCRIPT =
      Pattern.compile("(?im)^[ \\t]*(new[ \\t]+\\S*circuit\\.|(redirect|compile)[ \\t])");

  private FeederFiles() {}

  /** Whether a file is a feeder rather than a study: by its ending, or else by what it holds. */
  public static boolean isFeeder(Path file) {
    String ending = ending(file);
    if (ending.equals("dss") || ending.equals("m")) {
      return true;
    }
    return !NO_FEEDERS.contains(ending)
        && Files.isRegularFile(file)
        && SCRIPT.matcher(TextFile.read(file)).find();
  }

  /**
   * A feeder that is solved on its own, and so may hold no control that only a study can replace.
   */
  public static Network read(Path file) {
    return OpenDssReader.onItsOwn(read(file, Place.of(file, 0)));
  }

  /** A study's feeder; a file that cannot be opened is blamed on the line that named it. */
  public static Network read(Path file, Place namedAt) {
    return readWithFiles(file, namedAt).network();
  }

  /** With the shapes of a mode; for null, of the mode that the script sets. */
  public static Network read(Path file, Place namedAt, @Nullable ShapeMode shapes) {
    return readWithFiles(file, namedAt, shapes).network();
  }

  /** The feeder, with every file that was read for it. */
  public static OpenDssReader.ReadFeeder readWithFiles(Path file, Place namedAt) {
    return readWithFiles(file, namedAt, null);
  }

  public static OpenDssReader.ReadFeeder readWithFiles(
      Path file, Place namedAt, @Nullable ShapeMode shapes) {
    if (ending(file).equals("m")) {
      List<Path> files = new ArrayList<>();
      Network network = MatpowerReader.read(file, namedAt, files);
      return new OpenDssReader.ReadFeeder(network, files.stream().distinct().toList());
    }
    if (!Files.isRegularFile(file)) {
      // Reading it says what is wrong, at the line that named it.
      TextFile.read(file, namedAt);
    }
    if (NO_FEEDERS.contains(ending(file))) {
      throw new BadInput(
          namedAt,
          "expected an OpenDSS (.dss) or MATPOWER (.m) feeder, found " + file.getFileName());
    }
    OpenDssReader.ReadFeeder read = OpenDssReader.readWithFiles(file, shapes);
    return new OpenDssReader.ReadFeeder(ModelHealth.checked(read.network()), read.files());
  }

  private static String ending(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.contains(".")
        ? name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)
        : "";
  }
}
