package org.tercet.internal.device.vehicle;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tercet.internal.device.ControlVariable;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.Formulation;
import org.tercet.internal.device.ModelBuilder;
import org.tercet.internal.objective.ObjectiveTerm;
import org.tercet.internal.solver.model.Interval;
import org.tercet.internal.solver.model.Linear;

/**
 * A charger's power, and the energy that each car has gained. Only a least power needs integers.
 */
final class VehicleFormulation implements Formulation {
  private final Vehicle vehicle;
  private final Charger charger;
  private final int device;
  private final double hours;
  private final ControlVariable kw;

  /** By period; zero while no car is there. */
  private final Interval[] powerKw;

  VehicleFormulation(ModelBuilder builder, int device, Vehicle vehicle) {
    this.vehicle = vehicle;
    this.device = device;
    charger = vehicle.charger();
    hours = builder.study.stepHours();
    kw = new ControlVariable.Power(device, 0, vehicle.site().legs().size(), false);
    powerKw = new Interval[builder.study.periods()];
    Arrays.fill(powerKw, new Interval(0, 0));
    for (Stay stay : vehicle.stays()) {
      boolean needsNothing =
          stay.gainKwh().high() == 0 && charger.maxDischargeKw(stay.session()) == 0;
      for (int t = stay.first(); t < stay.end() && !needsNothing; t++) {
        powerKw[t] = vehicle.powerKw(stay, t);
      }
    }
    int[] active = builder.control(kw, t -> powerKw[t].low(), t -> powerKw[t].high());
    vehicle.stays().forEach(stay -> addStay(builder, stay, active));
  }

  private void addStay(ModelBuilder builder, Stay stay, int[] active) {
    boolean yields = Double.isFinite(vehicle.shortfallCost()) && stay.gainKwh().low() > 0;
    Interval room = charger.roomKwh(stay.session());
    Interval during =
        new Interval(
            room.low(),
            charger.maxDischargeKw(stay.session()) > 0 ? room.high() : stay.gainKwh().high());
    Interval atEnd = yields ? new Interval(0, stay.gainKwh().high()) : stay.gainKwh();
    Linear gained = Linear.ZERO;
    for (int t = stay.first(); t < stay.end(); t++) {
      Linear after = gained.plus(storedKw(builder, t, active[t]).times(hours));
      Interval kwh = t == stay.end() - 1 ? atEnd : during;
      gained = Linear.of(builder.variable(t, kwh.low(), kwh.high(), (s, x) -> after.valueAt(x)));
      builder.problem.addEqual(gained.minus(after), 0);
    }
    if (yields) {
      Linear missing = gained.times(-1).plus(stay.gainKwh().low());
      Linear shortfall =
          Linear.of(
              builder.variable(
                  stay.end() - 1,
                  0,
                  stay.gainKwh().low(),
                  (s, x) -> Math.max(0, missing.valueAt(x))));
      builder.problem.addAtLeast(shortfall.minus(missing), 0);
      builder.cost(ObjectiveTerm.SHEDDING, shortfall.times(vehicle.shortfallCost()));
    }
  }

  /** The power that enters the cells in a period. */
  private Linear storedKw(ModelBuilder builder, int period, int net) {
    Interval range = powerKw[period];
    if (range.high() == 0 || (charger.efficiency() == 1 && charger.minKw() == 0)) {
      if (charger.minKw() > 0 && range.low() < 0) {
        runs(builder, period, Linear.of(net, -1), -range.low());
      }
      return Linear.of(net, -charger.efficiency());
    }
    int charge = builder.variable(period, 0, -range.low(), (s, x) -> Math.max(0, -x[net]));
    int discharge = builder.variable(period, 0, range.high(), (s, x) -> Math.max(0, x[net]));
    builder.problem.addEqual(Linear.of(net).plus(Linear.of(charge)).minus(Linear.of(discharge)), 0);
    if (charger.minKw() > 0) {
      builder.problem.addAtMost(
          runs(builder, period, Linear.of(charge), -range.low())
              .plus(runs(builder, period, Linear.of(discharge), range.high())),
          1);
    } else {
      builder.problem.addExclusive(charge, discharge);
    }
    return Linear.of(charge, charger.efficiency())
        .minus(Linear.of(discharge, 1 / charger.efficiency()));
  }

  /** A binary that is 1 when a power is at least the charger's least, and 0 when it is nothing. */
  private Linear runs(ModelBuilder builder, int period, Linear power, double mostKw) {
    Linear runs =
        Linear.of(
            builder.integer(
                period, 0, 1, (s, x) -> power.valueAt(x) > charger.minKw() / 2 ? 1 : 0));
    builder.problem.addAtMost(power.minus(runs.times(mostKw)), 0);
    builder.problem.addAtLeast(power.minus(runs.times(charger.minKw())), 0);
    return runs;
  }

  @Override
  public String name() {
    return vehicle.name();
  }

  @Override
  public void score(DeviceSchedule schedule, Map<ObjectiveTerm, Double> terms) {
    for (Stay stay : Double.isFinite(vehicle.shortfallCost()) ? vehicle.stays() : List.<Stay>of()) {
      double missingKwh =
          Math.max(0, stay.gainKwh().low() - vehicle.gainedKwh(stay, schedule, device));
      terms.merge(ObjectiveTerm.SHEDDING, vehicle.shortfallCost() * missingKwh, Double::sum);
    }
  }

  /**
   * Energy is not linear in power where a car turns from charging to feeding back, so energy moves.
   */
  @Override
  public void blend(
      DeviceSchedule from, DeviceSchedule to, double fraction, DeviceSchedule between) {
    for (int t = 0; t < powerKw.length; t++) {
      double fromKw = kw.get(from.at(t));
      double toKw = kw.get(to.at(t));
      if (fromKw * toKw < 0) {
        kw.set(
            between.at(t),
            charger.kwFor(
                (1 - fraction) * charger.gainKwh(fromKw, 1) + fraction * charger.gainKwh(toKw, 1),
                1));
      }
    }
  }

  @Override
  public Optional<String> obstacle(
      DeviceSchedule schedule, int period, ControlVariable control, boolean rising) {
    Interval range = powerKw[period];
    double nowKw = kw.get(schedule.at(period));
    if (range.low() == range.high()) {
      return Optional.of("no car to charge");
    }
    if (rising
        ? nowKw >= range.high() - NEAR * vehicle.ratedKw()
        : nowKw <= range.low() + NEAR * vehicle.ratedKw()) {
      return Optional.of(rising && range.high() == 0 ? "not charging" : "at the power limit");
    }
    return Optional.of("its energy is fixed by its session");
  }
}
