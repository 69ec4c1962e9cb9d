package org.tercet.internal.io.opendss;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.input.Place;
import org.tercet.internal.io.opendss.script.Value;
import org.tercet.internal.io.opendss.script.Workspace;
import org.tercet.internal.network.BatteryController;
import org.tercet.internal.network.Network;
import org.tercet.internal.network.ShapeMode;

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
    return onItsOwn(readWithFiles(master).network());
  }

  /** Refuses a control that only a study can take the place of. */
  public static Network onItsOwn(Network network) {
    for (BatteryController controller : network.batteryControllers()) {
      throw controller.refusal(controller.batteries().get(0));
    }
    return network;
  }

  public static ReadFeeder readWithFiles(Path master) {
    return readWithFiles(master, null);
  }

  /** With the shapes of a mode; for null, of the last mode over time that the script sets. */
  public static ReadFeeder readWithFiles(Path master, @Nullable ShapeMode shapes) {
    Workspace workspace = new Workspace();
    ScriptCircuit circuit = run(master, workspace, 0);
    Optional<Value> late = circuit.lateFrequency();
    if (late.isPresent()) {
      workspace = new Workspace();
      circuit = run(master, workspace, late.get().number());
      workspace.note(
          late.get().place(),
          late.get()
              + " is read as if it came before 'New Circuit'; OpenDSS would leave the source at another frequency, with no voltage");
    }
    if (shapes != null) {
      circuit.followShapes(shapes);
    }
    return new ReadFeeder(circuit.finish(Place.of(master, 0)), workspace.files());
  }

  private static ScriptCircuit run(Path master, Workspace workspace, double startHz) {
    Interpreter interpreter = new Interpreter(workspace, startHz);
    interpreter.run(master, Place.of(master, 0));
    return interpreter.circuit();
  }
}
