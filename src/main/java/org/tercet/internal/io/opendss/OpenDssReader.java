package org.tercet.internal.io.opendss;

import java.nio.file.Path;
import java.util.List;
import org.tercet.internal.input.Place;
import org.tercet.internal.io.opendss.script.Workspace;
import org.tercet.internal.network.Network;

/**
 * Reads an OpenDSS script as the circuit that it leaves behind. It runs no program and writes no
 * file.
 */
public final class OpenDssReader {
  private OpenDssReader() {}

  /**
   * A feeder with where it came from.
   *
   * @param files every file that was read, the master first
   */
  public record ReadFeeder(Network network, List<Path> files) {}

  /**
   * The feeder, with notes on what was left out or assumed.
   *
   * @throws BadInput if the script is wrong or needs something that is not supported
   */
  public static Network read(Path master) {
    return readWithFiles(master).network();
  }

  public static ReadFeeder readWithFiles(Path master) {
    Workspace workspace = new Workspace();
    Interpreter interpreter = new Interpreter(workspace);
    Place whole = Place.of(master, 0);
    interpreter.run(master, whole);
    return new ReadFeeder(interpreter.circuit().finish(whole), workspace.files());
  }
}
