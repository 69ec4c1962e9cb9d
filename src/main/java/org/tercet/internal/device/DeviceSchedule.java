package org.tercet.internal.device;

import java.util.List;
import java.util.stream.IntStream;
import org.tercet.internal.device.storage.Storage;
import org.tercet.internal.study.StudyModel;

/** A dispatch for each period of a study. */
public record DeviceSchedule(List<Dispatch> periods) {
  public DeviceSchedule {
    periods = List.copyOf(periods);
  }

  public static DeviceSchedule idle(StudyModel study) {
    return new DeviceSchedule(
        IntStream.range(0, study.periods()).mapToObj(t -> Dispatch.idle(study, t)).toList());
  }

  public Dispatch at(int period) {
    return periods.get(period);
  }

  /** The energy in one battery of a storage device at the end of each period. */
  public double[] energyKwh(StudyModel study, int device, int battery) {
    Storage storage = (Storage) study.devices().get(device);
    double[] energies = new double[periods.size()];
    double energy = storage.batteries().get(battery).initialKwh();
    for (int t = 0; t < energies.length; t++) {
      energy =
          storage.energyAfter(energy, at(t).batteryKw(storage, device, battery), study.stepHours());
      energies[t] = energy;
    }
    return energies;
  }
}
