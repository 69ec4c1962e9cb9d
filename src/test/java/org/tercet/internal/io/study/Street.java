package org.tercet.internal.io.study;

import java.net.URISyntaxException;
import java.nio.file.Path;
import org.tercet.internal.input.tree.TreeReader;
import org.tercet.internal.io.feeder.FeederFiles;
import org.tercet.internal.network.Network;
import org.tercet.internal.study.StudyModel;

/** Studies on a small feeder with one of everything. */
public final class Street {
  static final Path FILE = resource("street.dss");
  static final Network NETWORK = FeederFiles.read(FILE);

  private static final StudyReader READER = new StudyReader().withFeeder(NETWORK);

  private Street() {}

  public static StudyModel study(String yaml) {
    return READER.read(TreeReader.parse(yaml, "s.yaml"), Path.of(""));
  }

  static Path resource(String name) {
    try {
      return Path.of(Street.class.getResource(name).toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
