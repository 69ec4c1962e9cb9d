package org.tercet.internal.result;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.Dispatch;
import org.tercet.internal.device.EnergyStore;
import org.tercet.internal.device.Site;
import org.tercet.internal.network.Bus;
import org.tercet.internal.study.StudyModel;

/**
 * What one leg of a device does in a period, which counts from 0.
 *
 * @param phase where the leg starts; a delta leg runs from there to the device's next phase
 * @param energyKwh at the end of the period, a battery's being shared equally among its legs
 */
public record LegSetpoint(
    int period,
    String device,
    String phase,
    double kw,
    double kvar,
    boolean on,
    OptionalDouble energyKwh) {

  /** By period, and within it by device and leg. */
  public static List<List<LegSetpoint>> all(StudyModel study, DeviceSchedule schedule) {
    List<List<LegSetpoint>> periods = new ArrayList<>();
    schedule.periods().forEach(dispatch -> periods.add(new ArrayList<>()));
    for (int d = 0; d < study.devices().size(); d++) {
      String name = study.devices().get(d).name();
      List<Site.Leg> legs = study.devices().get(d).site().legs();
      for (int leg = 0; leg < legs.size(); leg++) {
        double[] energies =
            study.devices().get(d) instanceof EnergyStore store
                ? store.legEnergyKwh(schedule, d, leg, study.stepHours())
                : new double[0];
        String phase = Bus.phaseName(legs.get(leg).from());
        for (int t = 0; t < periods.size(); t++) {
          Dispatch now = schedule.at(t);
          OptionalDouble energy =
              energies.length == 0 ? OptionalDouble.empty() : OptionalDouble.of(energies[t + 1]);
          periods
              .get(t)
              .add(
                  new LegSetpoint(
                      t, name, phase, now.kw()[d][leg], now.kvar()[d][leg], now.on()[d], energy));
        }
      }
    }
    return periods;
  }
}
