package org.tercet.internal.device;

import java.util.List;
import java.util.OptionalDouble;

/** A device that holds energy, in one battery or in one for each leg. */
public interface EnergyStore extends Device {
  /** The energy in one battery at the end of each period. */
  double[] energyKwh(DeviceSchedule schedule, int index, int battery, double stepHours);

  /** One leg's share of the energy: first at the start, and then at the end of each period. */
  double[] legEnergyKwh(DeviceSchedule schedule, int index, int leg, double stepHours);

  /** By battery, the energy with which it must end the horizon; empty where that is free. */
  List<OptionalDouble> finalTargetsKwh();

  EnergyStore withoutFinalTargets();

  /** What the energy left at the end takes off the purchase. */
  double finalValue(DeviceSchedule schedule, int index, double stepHours);
}
