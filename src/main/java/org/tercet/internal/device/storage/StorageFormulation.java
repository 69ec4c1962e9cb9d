package org.tercet.internal.device.storage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.device.ControlVariable;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.Dispatch;
import org.tercet.internal.device.Formulation;
import org.tercet.internal.device.KvaCircle;
import org.tercet.internal.device.ModelBuilder;
import org.tercet.internal.device.StudyView;
import org.tercet.internal.objective.ObjectiveTerm;
import org.tercet.internal.solver.model.Interval;
import org.tercet.internal.solver.model.Linear;

/** One battery of a storage device, with the converter legs that it feeds. */
final class StorageFormulation implements Formulation {
  private final StudyView study;
  private final int device;
  private final Storage storage;
  private final int battery;
  private final List<ConverterLegs> converters = new ArrayList<>();
  private final List<Interval> corridor;
  private final @Nullable VariableSize size;

  /** Legs that carry equal power, with their share of the device's ratings. */
  private record ConverterLegs(
      ControlVariable kw, ControlVariable kvar, double share, KvaCircle circle) {}

  StorageFormulation(
      ModelBuilder builder, int device, Storage storage, int battery, @Nullable VariableSize size) {
    this.study = builder.study;
    this.device = device;
    this.storage = storage;
    this.battery = battery;
    this.size = size;
    corridor =
        size == null
            ? EnergyCorridor.of(study, storage, storage.batteries().get(battery))
            : Collections.nCopies(study.periods(), new Interval(0, storage.capacityKwh()));
    Linear[] netKw = new Linear[study.periods()];
    Arrays.fill(netKw, Linear.ZERO);
    int legs = storage.site().legs().size();
    switch (storage.control()) {
      case BALANCED -> addConverter(builder, 0, legs, netKw);
      case PER_PHASE -> addConverter(builder, battery, 1, netKw);
      case SHARED_ENERGY ->
          IntStream.range(0, legs).forEach(leg -> addConverter(builder, leg, 1, netKw));
    }
    addEnergy(builder, drawnKw(builder, netKw));
  }

  private void addConverter(ModelBuilder builder, int firstLeg, int legs, Linear[] netKw) {
    double share = (double) legs / storage.site().legs().size();
    ConverterLegs converter =
        new ConverterLegs(
            new ControlVariable.Power(device, firstLeg, legs, false),
            new ControlVariable.Power(device, firstLeg, legs, true),
            share,
            new KvaCircle(share * storage.kva()));
    converters.add(converter);
    int[] active =
        builder.control(
            converter.kw(),
            t -> share * EnergyCorridor.powerKw(storage, t).low(),
            t -> share * EnergyCorridor.powerKw(storage, t).high());
    Arrays.setAll(netKw, t -> netKw[t].plus(Linear.of(active[t])));
    if (storage.mode() != Storage.PowerMode.ACTIVE_ONLY) {
      IntToDoubleFunction most = t -> storage.isInService(t) ? share * storage.kva() : 0;
      int[] reactive = builder.control(converter.kvar(), t -> -most.applyAsDouble(t), most);
      for (int t = 0; t < active.length; t++) {
        if (size == null) {
          converter.circle().limit(builder.problem, active[t], reactive[t]);
        } else {
          size.limitKvar(reactive[t], share);
        }
      }
    }
  }

  /** The power that leaves the cells in each period. */
  private Linear[] drawnKw(ModelBuilder builder, Linear[] netKw) {
    BatteryState state = storage.batteries().get(battery);
    boolean lossless = storage.chargeEfficiency() * storage.dischargeEfficiency() == 1;
    if (lossless
        && size == null
        && storage.wearCost() == 0
        && storage.minKw() == 0
        && state.maxModeChanges().isEmpty()
        && Double.isInfinite(state.maxDischargeKwh())) {
      return netKw;
    }
    int[] charge = new int[netKw.length];
    int[] discharge = new int[netKw.length];
    Linear[] drawnKw = new Linear[netKw.length];
    for (int t = 0; t < netKw.length; t++) {
      Linear net = netKw[t];
      Interval range = Interval.of(builder.problem, net);
      charge[t] = builder.variable(t, 0, Math.abs(range.low()), (s, x) -> flowing(-net.valueAt(x)));
      discharge[t] = builder.variable(t, 0, range.high(), (s, x) -> flowing(net.valueAt(x)));
      builder.problem.addEqual(net.plus(Linear.of(charge[t])).minus(Linear.of(discharge[t])), 0);
      builder.costPerHour(ObjectiveTerm.WEAR, Linear.of(discharge[t], storage.wearCost()));
      if (size != null) {
        size.limitKw(charge[t], discharge[t]);
      }
      drawnKw[t] =
          Linear.of(discharge[t], 1 / storage.dischargeEfficiency())
              .minus(Linear.of(charge[t], storage.chargeEfficiency()));
    }
    if (Double.isFinite(state.maxDischargeKwh())) {
      builder.problem.addAtMost(
          Linear.sum(
              Arrays.stream(discharge).mapToObj(kw -> Linear.of(kw, study.stepHours())).toList()),
          state.maxDischargeKwh());
    }
    BatteryModes modes = new BatteryModes(builder, storage, state, charge, discharge);
    if (modes.hasBinaries() && converters.size() == 1 && size == null) {
      addAdviser(builder, modes, discharge);
    }
    return drawnKw;
  }

  /** Lets the solver choose the modes by dynamic programming. */
  private void addAdviser(ModelBuilder builder, BatteryModes modes, int[] discharge) {
    ConverterLegs converter = converters.get(0);
    int[] active = builder.controlVariables.get(builder.controls.lastIndexOf(converter.kw()));
    int[] reactive =
        storage.mode() == Storage.PowerMode.ACTIVE_ONLY
            ? null
            : builder.controlVariables.get(builder.controls.lastIndexOf(converter.kvar()));
    List<Interval> powerKw =
        Arrays.stream(active).mapToObj(kw -> Interval.of(builder.problem, Linear.of(kw))).toList();
    BatteryPlan.BatteryLimits limits =
        new BatteryPlan.BatteryLimits(
            storage, storage.batteries().get(battery), study.stepHours(), powerKw, corridor);
    if (BatteryPlan.fits(limits)) {
      builder.problem.addAdviser(
          active[0],
          (costs, x) -> {
            BatteryPlan.PeriodCost cost =
                (t, kw) -> {
                  double room = converter.circle().roomKvar(kw);
                  return costs.of(active[t], kw)
                      + costs.of(discharge[t], Math.max(0, kw))
                      - finalWorth(t, kw)
                      + (reactive == null
                          ? 0
                          : costs.of(reactive[t], costs.cheapest(reactive[t], -room, room)));
                };
            modes.follow(new BatteryPlan(limits, cost).powersKw(), x);
          });
    }
  }

  /** What a period's power adds to the weighted value of the energy at the end. */
  private double finalWorth(int period, double kw) {
    double perKwh = study.objective().weight(ObjectiveTerm.PURCHASE) * storage.rules().finalValue();
    return perKwh == 0
        ? 0
        : perKwh
            * storage.energyAfter(0, kw, study.stepHours())
            * storage.retention((study.periods() - 1 - period) * study.stepHours());
  }

  /** Legs that cancel leave a rounding error, which is not a direction. */
  private double flowing(double kw) {
    return kw > 1e-7 * storage.kva() ? kw : 0;
  }

  private void addEnergy(ModelBuilder builder, Linear[] drawnKw) {
    Linear before =
        size == null
            ? Linear.constant(storage.batteries().get(battery).initialKwh())
            : size.batteryStartKwh();
    double retention = storage.retention(study.stepHours());
    for (int t = 0; t < drawnKw.length; t++) {
      Linear after = before.times(retention).minus(drawnKw[t].times(study.stepHours()));
      before =
          Linear.of(
              builder.variable(
                  t, corridor.get(t).low(), corridor.get(t).high(), (s, x) -> after.valueAt(x)));
      builder.problem.addEqual(before.minus(after), 0);
      if (size != null) {
        size.limitEnergy(before, t == drawnKw.length - 1);
      }
    }
    int last = builder.problem.variableCount() - 1;
    builder.cost(ObjectiveTerm.PURCHASE, Linear.of(last, -storage.rules().finalValue()));
    builder.finalEnergies.computeIfAbsent(device, key -> new ArrayList<>()).add(last);
  }

  @Override
  public String name() {
    return storage.name();
  }

  @Override
  public void score(DeviceSchedule schedule, Map<ObjectiveTerm, Double> terms) {
    double dischargedKw = 0;
    for (Dispatch dispatch : schedule.periods()) {
      dischargedKw += Math.max(0, netKw(dispatch));
    }
    terms.merge(
        ObjectiveTerm.WEAR, storage.wearCost() * dischargedKw * study.stepHours(), Double::sum);
    if (battery == 0) {
      terms.merge(
          ObjectiveTerm.PURCHASE,
          -storage.finalValue(schedule, device, study.stepHours()),
          Double::sum);
    }
  }

  @Override
  public void finish(double[] x, DeviceSchedule schedule) {
    for (Dispatch dispatch : schedule.periods()) {
      for (ConverterLegs converter : converters) {
        converter.circle().pullInside(dispatch, converter.kw(), converter.kvar());
      }
    }
  }

  /**
   * Energy is not linear in power where the battery turns from charging to discharging. There the
   * energy is what moves by the fraction, and the powers follow it along the same line.
   */
  @Override
  public void blend(
      DeviceSchedule from, DeviceSchedule to, double fraction, DeviceSchedule between) {
    for (int t = 0; t < study.periods(); t++) {
      double fromKw = netKw(from.at(t));
      double toKw = netKw(to.at(t));
      if (fromKw * toKw < 0) {
        double gainKwh =
            (1 - fraction) * storage.energyAfter(0, fromKw, 1)
                + fraction * storage.energyAfter(0, toKw, 1);
        double kw =
            gainKwh > 0
                ? -gainKwh / storage.chargeEfficiency()
                : -gainKwh * storage.dischargeEfficiency();
        double along = (kw - fromKw) / (toKw - fromKw);
        for (ConverterLegs converter : converters) {
          for (ControlVariable control : List.of(converter.kw(), converter.kvar())) {
            control.set(
                between.at(t),
                (1 - along) * control.get(from.at(t)) + along * control.get(to.at(t)));
          }
        }
      }
    }
  }

  @Override
  public Optional<String> obstacle(
      DeviceSchedule schedule, int period, ControlVariable control, boolean rising) {
    Dispatch dispatch = schedule.at(period);
    ConverterLegs converter =
        converters.stream()
            .filter(c -> control.equals(c.kw()) || control.equals(c.kvar()))
            .findFirst()
            .orElseThrow();
    double outward = rising ? control.get(dispatch) : -control.get(dispatch);
    double margin = NEAR * converter.circle().kva();
    if (outward > -margin
        && converter
            .circle()
            .isReached(converter.kw().get(dispatch), converter.kvar().get(dispatch))) {
      return Optional.of("at the kVA limit");
    }
    if (control.equals(converter.kvar())) {
      return Optional.empty();
    }
    Interval kw = EnergyCorridor.powerKw(storage, period);
    if (outward >= converter.share() * (rising ? kw.high() : -kw.low()) - margin) {
      return Optional.of("at the power limit");
    }
    double[] energyKwh = storage.energyKwh(schedule, device, battery, study.stepHours());
    for (int t = period; t < study.periods() - 1; t++) {
      double roomKwh =
          rising ? energyKwh[t] - corridor.get(t).low() : corridor.get(t).high() - energyKwh[t];
      if (roomKwh <= NEAR * storage.capacityKwh()) {
        return Optional.of((rising ? "empty" : "full") + " by period " + (t + 1));
      }
    }
    return Optional.empty();
  }

  private double netKw(Dispatch dispatch) {
    return storage.batteryKw(dispatch, device, battery);
  }
}
