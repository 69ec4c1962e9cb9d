package org.tercet.internal.device.generator;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.tercet.internal.device.ControlVariable;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.Dispatch;
import org.tercet.internal.device.Formulation;
import org.tercet.internal.device.KvaCircle;
import org.tercet.internal.device.ModelBuilder;
import org.tercet.internal.objective.ObjectiveTerm;
import org.tercet.internal.solver.model.Interval;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.solver.model.Problem;

/** A dispatchable generator: output, power factor, kVA circle, ramps, fuel and emissions. */
final class GeneratorFormulation implements Formulation {

  private final int device;
  private final DispatchableGenerator unit;
  private final double stepHours;
  private final Commitment commitment;
  private final ControlVariable kw;
  private final ControlVariable kvar;
  private final KvaCircle circle;

  GeneratorFormulation(ModelBuilder builder, int device, DispatchableGenerator unit) {
    this.device = device;
    this.unit = unit;
    stepHours = builder.study.stepHours();
    commitment = new Commitment(builder, device, unit);
    kw = new ControlVariable.Power(device, 0, unit.site().legs().size(), false);
    kvar = new ControlVariable.Power(device, 0, unit.site().legs().size(), true);
    circle = new KvaCircle(unit.kva());
    double injected = unit.minPowerFactor().maxInjectedKvarPerKw();
    double absorbed = unit.minPowerFactor().maxAbsorbedKvarPerKw();
    double leastKvar = Math.max(unit.kvarRange().low(), -mostKvar(absorbed));
    double mostKvar = Math.min(unit.kvarRange().high(), mostKvar(injected));
    int[] active = builder.control(kw, t -> 0, t -> unit.isInService(t) ? mostKw() : 0);
    int[] reactive = builder.control(kvar, t -> Math.min(0, leastKvar), t -> Math.max(0, mostKvar));
    for (int t = 0; t < active.length; t++) {
      Linear output = Linear.of(active[t]);
      Linear on = commitment.on(t);
      if (!commitment.isFree()) {
        builder.problem.addAtMost(output.minus(on.times(mostKw())), 0);
        builder.problem.addAtLeast(output.minus(on.times(unit.minKw())), 0);
      }
      limitKvar(
          builder.problem,
          Linear.of(reactive[t]),
          injected,
          output,
          on.times(mostKvar),
          unit.kvarRange().high());
      limitKvar(
          builder.problem,
          Linear.of(reactive[t], -1),
          absorbed,
          output,
          on.times(-leastKvar),
          -unit.kvarRange().low());
      circle.limit(builder.problem, active[t], reactive[t]);
      addFuel(builder, t, active[t]);
      builder.costPerHour(ObjectiveTerm.EMISSIONS, output.times(unit.emissionsKgPerKwh()));
    }
    if (unit.rampKwPerHour() * stepHours < unit.maxKw()) {
      addRamps(builder.problem, active);
    }
  }

  private double mostKw() {
    return Math.min(unit.maxKw(), unit.kva());
  }

  private double mostKvar(double kvarPerKw) {
    if (Double.isFinite(kvarPerKw)) {
      return Math.min(unit.kva(), kvarPerKw * mostKw());
    }
    return unit.kva();
  }

  /**
   * One side of the kvar, counted outwards: by the power factor, and by what it may be while on.
   */
  private static void limitKvar(
      Problem problem,
      Linear reactive,
      double kvarPerKw,
      Linear output,
      Linear whileOn,
      double fixedKvar) {
    if (kvarPerKw > 0 && Double.isFinite(kvarPerKw)) {
      problem.addAtMost(reactive.minus(output.times(kvarPerKw)), 0);
    }
    if (Double.isInfinite(kvarPerKw) || Double.isFinite(fixedKvar)) {
      problem.addAtMost(reactive.minus(whileOn), 0);
    }
  }

  /** The cost lies above each block's secant. Scaling by {@code on} keeps the relaxation tight. */
  private void addFuel(ModelBuilder builder, int period, int output) {
    FuelCost cost = unit.cost();
    Linear on = commitment.on(period);
    if (cost.blocks() == 0 || cost.quadratic() == 0 || unit.minKw() == unit.maxKw()) {
      builder.costPerHour(
          ObjectiveTerm.FUEL, on.times(cost.fixed()).plus(Linear.of(output, cost.linear())));
      builder.problem.addSquareCost(
          output, builder.weightedHours(ObjectiveTerm.FUEL) * cost.quadratic());
    } else if (builder.weightedHours(ObjectiveTerm.FUEL) > 0) {
      double widthKw = (unit.maxKw() - unit.minKw()) / cost.blocks();
      double firstSlope = cost.linear() + cost.quadratic() * (2 * unit.minKw() + widthKw);
      Linear aboveMinimum = Linear.of(output).minus(on.times(unit.minKw()));
      builder.costPerHour(
          ObjectiveTerm.FUEL,
          on.times(cost.exactPerHour(unit.minKw())).plus(aboveMinimum.times(firstSlope)));
      for (int block = 1; block < cost.blocks(); block++) {
        Linear beyond = aboveMinimum.minus(on.times(block * widthKw));
        int dearer =
            builder.variable(
                period,
                0,
                (cost.blocks() - block) * widthKw,
                (s, x) -> Math.max(0, beyond.valueAt(x)));
        builder.problem.addAtLeast(Linear.of(dearer).minus(beyond), 0);
        builder.costPerHour(ObjectiveTerm.FUEL, Linear.of(dearer, 2 * cost.quadratic() * widthKw));
      }
    }
  }

  private void addRamps(Problem problem, int[] active) {
    double startStopKw = unit.startStopKw(stepHours);
    double relief = startStopKw - unit.rampKwPerHour() * stepHours;
    OptionalDouble initialKw = unit.initial().kw();
    for (int t = initialKw.isPresent() ? 0 : 1; t < active.length; t++) {
      Linear before = t == 0 ? Linear.constant(initialKw.getAsDouble()) : Linear.of(active[t - 1]);
      Linear rise = Linear.of(active[t]).minus(before);
      problem.addAtMost(rise.plus(commitment.on(t - 1).times(relief)), startStopKw);
      if (unit.isInService(t)) {
        problem.addAtMost(commitment.on(t).times(relief).minus(rise), startStopKw);
      }
    }
  }

  @Override
  public String name() {
    return unit.name();
  }

  @Override
  public void score(DeviceSchedule schedule, Map<ObjectiveTerm, Double> terms) {
    double fuel = 0;
    double kwh = 0;
    boolean wasOn = unit.initial().on();
    for (Dispatch dispatch : schedule.periods()) {
      boolean on = dispatch.on()[device];
      if (on) {
        fuel += unit.costPerHour(kw.get(dispatch)) * stepHours + (wasOn ? 0 : unit.startupCost());
        kwh += kw.get(dispatch) * stepHours;
      }
      wasOn = on;
    }
    terms.merge(ObjectiveTerm.FUEL, fuel, Double::sum);
    terms.merge(ObjectiveTerm.EMISSIONS, kwh * unit.emissionsKgPerKwh(), Double::sum);
  }

  @Override
  public void finish(double[] x, DeviceSchedule schedule) {
    for (int t = 0; t < schedule.periods().size(); t++) {
      Dispatch dispatch = schedule.at(t);
      if (commitment.on(t).valueAt(x) < 1e-6) {
        kw.set(dispatch, 0);
        kvar.set(dispatch, 0);
      } else {
        circle.pullInside(dispatch, kw, kvar);
        boolean standsBy =
            commitment.isFree()
                && !unit.mustRun()
                && kw.get(dispatch) == 0
                && kvar.get(dispatch) == 0;
        dispatch.on()[device] = !standsBy;
      }
    }
  }

  @Override
  public void blend(
      DeviceSchedule from, DeviceSchedule to, double fraction, DeviceSchedule between) {
    for (int t = 0; t < between.periods().size(); t++) {
      between.at(t).on()[device] = from.at(t).on()[device] || to.at(t).on()[device];
    }
  }

  @Override
  public Optional<String> obstacle(
      DeviceSchedule schedule, int period, ControlVariable control, boolean rising) {
    Dispatch dispatch = schedule.at(period);
    double nowKw = kw.get(dispatch);
    double outwardKvar = rising ? kvar.get(dispatch) : -kvar.get(dispatch);
    double margin = NEAR * unit.maxKw();
    if (!dispatch.on()[device]) {
      return Optional.of("off");
    }
    if (control.equals(kw)) {
      if (rising ? nowKw >= mostKw() - margin : nowKw <= unit.minKw() + margin) {
        return Optional.of(rising ? "at maximum output" : "at minimum output");
      }
    } else {
      Interval allowed = unit.minPowerFactor().kvarAt(nowKw);
      if (outwardKvar >= (rising ? unit.kvarRange().high() : -unit.kvarRange().low()) - margin) {
        return Optional.of("at the kvar limit");
      }
      if (outwardKvar >= (rising ? allowed.high() : -allowed.low()) - margin) {
        return Optional.of("at the power factor limit");
      }
    }
    boolean outward = control.equals(kw) ? rising : outwardKvar > -margin;
    return outward && circle.isReached(nowKw, kvar.get(dispatch))
        ? Optional.of("at the kVA limit")
        : Optional.empty();
  }
}
