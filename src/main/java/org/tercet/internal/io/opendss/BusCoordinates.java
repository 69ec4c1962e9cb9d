package org.tercet.internal.io.opendss;

import java.util.HashMap;
import java.util.Map;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.io.opendss.script.Names;
import org.tercet.internal.io.opendss.script.ScriptFile;
import org.tercet.internal.io.opendss.script.Statement;
import org.tercet.internal.io.opendss.script.Value;
import org.tercet.internal.io.opendss.script.Workspace;
import org.tercet.internal.network.Bus;
import org.tercet.internal.network.NetworkBuilder;

/**
 * Where the script places its buses. They only serve drawings, so a fault in them is noted, not
 * refused.
 */
final class BusCoordinates {
  private static final Names PROPERTIES = new Names("bus x y");

  private final Map<String, Bus.Coordinates> byBus = new HashMap<>();

  /** Reads lines of bus, x and y, or of bus, latitude and longitude. */
  void read(Value fileName, boolean latitudeFirst) {
    Workspace workspace = fileName.workspace();
    try {
      ScriptFile file = new ScriptFile(workspace.locate(fileName), fileName.place(), workspace);
      for (Statement line = file.next(); line != null; line = file.next()) {
        String bus = line.next().lower();
        double first = line.next().numberOrNan();
        double second = line.next().numberOrNan();
        if (Double.isFinite(first + second)) {
          byBus.put(
              bus,
              latitudeFirst
                  ? new Bus.Coordinates(second, first)
                  : new Bus.Coordinates(first, second));
        }
      }
    } catch (BadInput unreadable) {
      workspace.note(
          fileName.place(),
          "bus coordinates are left out: " + unreadable.mistakes().get(0).cause());
    }
  }

  void set(Statement statement) {
    String bus = "";
    double[] xy = new double[2];
    int position = -1;
    for (Value value : statement.rest()) {
      position = PROPERTIES.positionOf(value, position, "SetBusXY");
      if (position == 0) {
        bus = value.lower();
      } else {
        xy[position - 1] = value.number();
      }
    }
    byBus.put(bus, new Bus.Coordinates(xy[0], xy[1]));
  }

  void addTo(NetworkBuilder network) {
    for (Map.Entry<String, Bus.Coordinates> entry : byBus.entrySet()) {
      network.coordinates(entry.getKey(), entry.getValue().x(), entry.getValue().y());
    }
  }
}
