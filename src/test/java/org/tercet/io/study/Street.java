package org.tercet.io.study;

import java.net.URISyntaxException;
import java.nio.file.Path;
import org.tercet.io.FeederFiles;
import org.tercet.io.tree.TreeReader;
import org.tercet.network.Network;
import org.tercet.study.Study;

/** Studies on a small feeder with one of everything. */
public final class Street {
  static final Path FILE = resource("street.dss");
  static final Network NETWORK = FeederFiles.read(FILE);

  private static final StudyReader READER = new StudyReader().withFeeder(NETWORK);

  private Street() {}

  public static Study study(String yaml) {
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
