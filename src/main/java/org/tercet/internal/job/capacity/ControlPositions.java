package org.tercet.internal.job.capacity;

import org.tercet.internal.powerflow.OperatingPoint;

/** Where every tap and capacitor stands. The arrays are not to be changed. */
public record ControlPositions(double[] taps, double[] capacitors) {
  public static ControlPositions of(OperatingPoint point) {
    return new ControlPositions(point.taps(), point.capacitors());
  }

  public OperatingPoint on(OperatingPoint point) {
    return point.withTaps(taps).withCapacitors(capacitors);
  }
}
