package org.tercet.internal.device.vehicle;

import java.util.Arrays;
import org.tercet.internal.device.CarriedPlan;
import org.tercet.internal.solver.model.Interval;

/**
 * A car that keeps its planned power until the energy that it needs by its departure demands
 * another.
 */
record CarriedVehicle(Vehicle vehicle, int index) {
  /**
   * The schedule starts with unmanaged charging, which stays wherever the plan cannot be followed.
   */
  void follow(CarriedPlan plan) {
    double minKw = vehicle.charger().minKw() * (1 - 1e-6);
    for (Stay stay : vehicle.stays()) {
      double[] kw = steered(stay, plan);
      if (Arrays.stream(kw).noneMatch(each -> each != 0 && Math.abs(each) < minKw)) {
        for (int t = stay.first(); t < stay.end(); t++) {
          plan.schedule().at(t).set(index, kw[t - stay.first()], 0);
        }
      }
    }
  }

  private double[] steered(Stay stay, CarriedPlan plan) {
    Charger charger = vehicle.charger();
    double hours = plan.now().stepHours();
    Interval room = charger.roomKwh(stay.session());
    // Backwards: the gains at each period's end from which the rest of the stay can be met.
    Interval[] corridor = new Interval[stay.end() - stay.first()];
    Interval open = stay.gainKwh();
    for (int k = corridor.length - 1; k >= 0; k--) {
      corridor[k] = open;
      Interval power = vehicle.powerKw(stay, stay.first() + k);
      open =
          new Interval(
              room.clamp(open.low() - charger.gainKwh(power.low(), hours)),
              room.clamp(open.high() - charger.gainKwh(power.high(), hours)));
    }
    double[] kw = new double[corridor.length];
    double gainedKwh = 0;
    for (int k = 0; k < kw.length; k++) {
      Interval power = vehicle.powerKw(stay, stay.first() + k);
      kw[k] = power.clamp(plan.planned().get(stay.first() + k).totalKw(index));
      double plannedKwh = gainedKwh + charger.gainKwh(kw[k], hours);
      if (Math.abs(corridor[k].clamp(plannedKwh) - plannedKwh) > Charger.TOLERANCE_KWH / 10) {
        kw[k] = power.clamp(charger.kwFor(corridor[k].clamp(plannedKwh) - gainedKwh, hours));
      }
      gainedKwh += charger.gainKwh(kw[k], hours);
    }
    return kw;
  }
}
