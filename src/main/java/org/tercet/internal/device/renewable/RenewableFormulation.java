package org.tercet.internal.device.renewable;

import java.util.Optional;
import org.tercet.internal.device.ControlVariable;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.Formulation;
import org.tercet.internal.device.KvaCircle;
import org.tercet.internal.device.ModelBuilder;
import org.tercet.internal.device.PowerFactor;
import org.tercet.internal.solver.model.Interval;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.solver.model.Problem;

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
    circle = plant.circle();
    boolean hasKvar =
        plant.curves().isEmpty() && !plant.minPowerFactor().equals(new PowerFactor(1, 1));
    if (!plant.curtailable() && !hasKvar) {
      return;
    }
    int[] active =
        builder.control(
            kw, t -> plant.curtailable() ? 0 : plant.availableKw(t), plant::availableKw);
    if (hasKvar) {
      addKvar(builder, active);
    }
  }

  private void addKvar(ModelBuilder builder, int[] active) {
    int[] reactive =
        builder.control(
            kvar,
            t -> Math.max(-circle.kva(), plant.kvarAt(t, plant.availableKw(t)).low()) + 0.0,
            t -> Math.min(circle.kva(), plant.kvarAt(t, plant.availableKw(t)).high()));
    PowerFactor limit = plant.minPowerFactor();
    for (int t = 0; t < active.length; t++) {
      circle.limit(builder.problem, active[t], reactive[t]);
      // At a fixed output the bounds already hold the power factor.
      if (plant.curtailable() && plant.availableKw(t) > 0) {
        limitKvar(builder.problem, Linear.of(reactive[t]), limit.maxInjectedKvarPerKw(), active[t]);
        limitKvar(
            builder.problem, Linear.of(reactive[t], -1), limit.maxAbsorbedKvarPerKw(), active[t]);
      }
    }
  }

  private static void limitKvar(Problem problem, Linear outward, double kvarPerKw, int output) {
    if (kvarPerKw > 0 && Double.isFinite(kvarPerKw)) {
      problem.addAtMost(outward.minus(Linear.of(output, kvarPerKw)), 0);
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
      Interval allowed = plant.kvarAt(period, nowKw);
      if (rising ? nowKvar >= allowed.high() - margin : nowKvar <= allowed.low() + margin) {
        return Optional.of(
            plant.isInService(period) ? "at the power factor limit" : "out of service");
      }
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
