package org.tercet.internal.powerflow;

import java.util.List;
import org.tercet.internal.network.InverterCurves;

/**
 * Ports of one bus that are the legs of one inverter with curves. It measures the mean of their
 * voltages. The sum of their kW and kvar in an operating point is what it has on offer, and what
 * the curves make of that is shared equally among them.
 *
 * @param ports indices into the power flow's ports
 * @param legVolts the voltage across one port that counts as 1 pu
 */
public record PortInverter(List<Integer> ports, double legVolts, InverterCurves curves) {
  public PortInverter {
    ports = List.copyOf(ports);
  }
}
