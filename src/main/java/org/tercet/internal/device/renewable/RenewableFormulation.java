package org.tercet.internal.device.renewable;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.tercet.internal.device.ControlVariable;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.Formulation;
import org.tercet.internal.device.KvaCircle;
import org.tercet.internal.device.ModelBuilder;

/** A solar or wind plant: curtailment, and reactive power inside the inverter's circle. */
final class RenewableFormulation implements Formulation {
  private final Renewable plant;
  private final ControlVariable kw;
  private final ControlVariable kvar;
  private final KvaCircle circle;

  RenewableFormulation(ModelBuilder builder, int device, Renewable plant) {
    this.plant = plant;
    int legs = plant.site().legs().size();
    kw = new ControlVariable.Power(device, 0, legs, false);
    kvar = new ControlVariable.Power(device, 0, legs, true);
    circle = new KvaCircle(plant.kva().orElse(Double.POSITIVE_INFINITY));
    if (!plant.curtailable() && plant.kva().isEmpty()) {
      return;
    }
    int[] active =
        builder.control(
            kw, t -> plant.curtailable() ? 0 : plant.availableKw(t), plant::availableKw);
    if (plant.kva().isPresent()) {
      IntToDoubleFunction most = t -> plant.isInService(t) ? circle.kva() : 0;
      int[] reactive = builder.control(kvar, t -> -most.applyAsDouble(t), most);
      for (int t = 0; t < active.length; t++) {
        circle.limit(builder.problem, active[t], reactive[t]);
      }
    }
  }

  @Override
  public String name() {
    return plant.name();
  }

  @Override
  public void finish(double[] x, DeviceSchedule schedule) {
    schedule.periods().forEach(dispatch -> circle.pullInside(dispatch, kw, kvar));
  }

  @Override
  public Optional<String> obstacle(
      DeviceSchedule schedule, int period, ControlVariable control, boolean rising) {
    double nowKw = kw.get(schedule.at(period));
    double margin = NEAR * plant.maxKw();
    if (control.equals(kvar)) {
      double nowKvar = kvar.get(schedule.at(period));
      boolean full = circle.isReached(nowKw, nowKvar) && (rising ? nowKvar : -nowKvar) > -margin;
      return full ? Optional.of("at the kVA limit") : Optional.empty();
    }
    if (rising) {
      return nowKw >= plant.availableKw(period) - margin
          ? Optional.of("no more is available")
          : Optional.empty();
    }
    if (!plant.curtailable()) {
      return Optional.of("not curtailable");
    }
    return nowKw <= margin ? Optional.of("fully curtailed") : Optional.empty();
  }
}
