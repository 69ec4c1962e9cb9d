package org.tercet.internal.network;

import java.util.List;
import org.tercet.internal.input.Place;

/**
 * The curves that one of the feeder's inverters follows, and the voltage that it measures.
 *
 * @param name that of the control, which may govern many inverters
 * @param choice {@link PhaseChoice#MEAN}, {@code HIGHEST} or {@code LOWEST} of the sensors
 */
public record InverterControl(
    String name, Place place, InverterCurves curves, List<VoltageSensor> sensors, int choice) {
  /**
   * The size of the voltage between two nodes of a bus, over a base.
   *
   * @param returnNode 0 for ground
   */
  public record VoltageSensor(String bus, int node, int returnNode, double baseVolts) {
    public Terminal terminal() {
      return Terminal.of(bus, node, returnNode);
    }
  }

  public InverterControl {
    sensors = List.copyOf(sensors);
  }
}
