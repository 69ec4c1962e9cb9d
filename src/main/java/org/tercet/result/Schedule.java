package org.tercet.result;

import java.util.List;
import java.util.stream.IntStream;
import org.tercet.study.Storage;
import org.tercet.study.Study;

/** A dispatch for each period of a study. */
public record Schedule(List<Dispatch> periods) {
  public Schedule {
    periods = List.copyOf(periods);
  }

  public static Schedule idle(Study study) {
    return new Schedule(
        IntStream.range(0, study.periods()).mapToObj(t -> Dispatch.idle(study, t)).toList());
  }

  public Dispatch at(int period) {
    return periods.get(period);
  }

  /** The energy in one battery of a storage device at the end of each period. */
  public double[] energyKwh(Study study, int device, int battery) {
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
