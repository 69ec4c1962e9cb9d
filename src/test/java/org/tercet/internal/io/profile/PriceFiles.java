package org.tercet.internal.io.profile;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.tercet.internal.input.Place;
import org.tercet.internal.input.tree.TreeReader;
import org.tercet.internal.io.study.StudyReader;
import org.tercet.internal.network.ComplexMatrix;
import org.tercet.internal.network.Network;
import org.tercet.internal.network.Source;
import org.tercet.internal.study.StudyModel;

/**
 * Reads small studies whose price is the column {@code p} of their files. A tilde stands for a line
 * break.
 */
final class PriceFiles {
  private static final Network NETWORK =
      Network.builder("one")
          .add(Source.threePhase("source", Place.NOWHERE, "b", 11, 1, 0, ComplexMatrix.zero(3)))
          .baseKv("b", 11)
          .build();

  private PriceFiles() {}

  /** The files are named a.csv, b.csv and so on. */
  static StudyModel read(Path folder, String keys, String... files) {
    try {
      for (int i = 0; i < files.length; i++) {
        Files.writeString(folder.resolve((char) ('a' + i) + ".csv"), files[i].replace('~', '\n'));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    String text =
        "{"
            + (keys.contains("grid:") ? "" : "grid: {price: p}, ")
            + (keys.contains("profiles:") ? "" : "profiles: a.csv, ")
            + keys
            + "}";
    return new StudyReader()
        .withFeeder(NETWORK)
        .read(TreeReader.parse(text, folder.resolve("s.yaml").toString()), folder);
  }

  static double[] prices(StudyModel study) {
    return study.grid().price().toArray(study.periods());
  }
}
