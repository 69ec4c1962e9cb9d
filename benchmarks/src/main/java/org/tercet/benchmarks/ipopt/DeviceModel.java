package org.tercet.benchmarks.ipopt;

import static org.tercet.benchmarks.ipopt.NodeEquations.BASE_KVA;
import static org.tercet.benchmarks.ipopt.Program.UNBOUNDED;
import static org.tercet.benchmarks.ipopt.StudyProgram.require;

import java.util.List;
import org.tercet.internal.device.Device;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.Site;
import org.tercet.internal.device.generator.DispatchableGenerator;
import org.tercet.internal.device.renewable.Renewable;
import org.tercet.internal.device.storage.BatteryState;
import org.tercet.internal.device.storage.Storage;
import org.tercet.internal.objective.ObjectiveTerm;
import org.tercet.internal.study.StudyModel;

/**
 * The study's devices over all periods. Of the given schedule they take only the integers: when a
 * generator is on, and whether a battery that moves is charging or discharging.
 */
record DeviceModel(
    Program program, StudyModel study, DeviceSchedule integers, List<NodeEquations> periods) {
  private static final double STILL_KW = 0.1;

  void add(int index) {
    Device device = study.devices().get(index);
    require(device.inService().min() > 0, "outages");
    if (device instanceof DispatchableGenerator generator) {
      addGenerator(generator, index);
    } else if (device instanceof Renewable plant) {
      addRenewable(plant);
    } else if (device instanceof Storage storage) {
      require(
          storage.mode() == Storage.PowerMode.FOUR_QUADRANT
              && storage.control() != Storage.PhaseControl.SHARED_ENERGY
              && storage.minKw() == 0
              && storage.wearCost() == 0,
          "storage modes, shared energy, minimum power and wear");
      for (int battery = 0; battery < storage.batteries().size(); battery++) {
        addBattery(storage, index, battery);
      }
    }
  }

  private void addGenerator(DispatchableGenerator unit, int index) {
    require(Double.isInfinite(unit.rampKwPerHour()), "ramps");
    double weight = study.objective().weight(ObjectiveTerm.FUEL);
    boolean wasOn = unit.initial().on();
    for (int t = 0; t < study.periods(); t++) {
      boolean on = integers.at(t).on()[index];
      if (on) {
        program.objective.add(wasOn ? 0 : weight * unit.startupCost());
        int kw = power(unit.minKw(), unit.maxKw(), unit.minKw());
        int kvar = connect(t, unit.site(), unit.site().legs(), kw, unit.kva());
        limitKvar(kvar, 1, unit.minPowerFactor().maxInjectedKvarPerKw(), kw);
        limitKvar(kvar, -1, unit.minPowerFactor().maxAbsorbedKvarPerKw(), kw);
        addFuel(unit, kw, weight * study.stepHours());
      }
      wasOn = on;
    }
  }

  private void limitKvar(int kvar, double sign, double perKw, int kw) {
    if (Double.isFinite(perKw)) {
      program.atMost(0).add(sign, kvar).add(-perKw, kw);
    }
  }

  private void addFuel(DispatchableGenerator unit, int kw, double weight) {
    int blocks = unit.cost().blocks();
    require(blocks > 0, "exact quadratic costs");
    double width = (unit.maxKw() - unit.minKw()) / blocks;
    program.objective.add(weight * unit.cost().exactPerHour(unit.minKw()));
    Expression sum = program.equalToZero().add(-1, kw).add(unit.minKw() / BASE_KVA);
    for (int block = 0; block < blocks; block++) {
      double from = unit.minKw() + block * width;
      double slope =
          (unit.cost().exactPerHour(from + width) - unit.cost().exactPerHour(from)) / width;
      int part = power(0, width, 0);
      sum.add(1, part);
      program.objective.add(weight * slope * BASE_KVA, part);
    }
  }

  private void addRenewable(Renewable plant) {
    for (int t = 0; t < study.periods(); t++) {
      double available = plant.availableKw(t);
      int kw = power(plant.curtailable() ? 0 : available, available, available);
      connect(t, plant.site(), plant.site().legs(), kw, plant.kva().orElse(0));
    }
  }

  private void addBattery(Storage storage, int index, int battery) {
    BatteryState state = storage.batteries().get(battery);
    require(state.maxModeChanges().isEmpty(), "limits on mode changes");
    List<Site.Leg> all = storage.site().legs();
    List<Site.Leg> legs = storage.batteries().size() == 1 ? all : List.of(all.get(battery));
    double share = storage.share();
    double hours = study.stepHours();
    int before = power(state.initialKwh(), state.initialKwh(), state.initialKwh());
    for (int t = 0; t < study.periods(); t++) {
      boolean fixed = t == study.periods() - 1 && state.finalKwh().isPresent();
      double minKwh =
          fixed ? state.finalKwh().getAsDouble() : storage.minSoc() * storage.capacityKwh() * share;
      double maxKwh = fixed ? minKwh : storage.maxSoc() * storage.capacityKwh() * share;
      int energy = power(minKwh, maxKwh, state.initialKwh());
      Expression balance =
          program.equalToZero().add(1, energy).add(-storage.retention(hours), before);
      double chosenKw = storage.batteryKw(integers.at(t), index, battery);
      double chargeKw = storage.maxChargeKw() * share;
      double dischargeKw = storage.maxDischargeKw() * share;
      int kw =
          power(chosenKw > STILL_KW ? 0 : -chargeKw, chosenKw < -STILL_KW ? 0 : dischargeKw, 0);
      double lostCharging = storage.chargeEfficiency() - 1 / storage.dischargeEfficiency();
      balance.add(
          hours
              * (chosenKw < -STILL_KW
                  ? storage.chargeEfficiency()
                  : 1 / storage.dischargeEfficiency()),
          kw);
      if (Math.abs(chosenKw) <= STILL_KW) {
        // A still battery has no direction to fix, so Ipopt may take either.
        int charge = power(0, chargeKw, 0);
        program.row(0, UNBOUNDED).add(1, kw).add(1, charge);
        balance.add(-hours * lostCharging, charge);
      }
      connect(t, storage.site(), legs, kw, storage.kva() * share);
      before = energy;
    }
  }

  /**
   * Injects the power over the legs, and returns a reactive power inside the circle; 0 has none.
   */
  private int connect(int period, Site site, List<Site.Leg> legs, int kw, double kva) {
    int kvar = Double.isFinite(kva) ? power(-kva, kva, 0) : program.freeVariable(0);
    if (kva > 0 && Double.isFinite(kva)) {
      double scale = Math.pow(BASE_KVA / kva, 2);
      program.atMost(1).add(scale, kw, kw).add(scale, kvar, kvar);
    }
    NodeEquations equations = periods.get(period);
    for (Site.Leg leg : legs) {
      equations.injectPower(
          equations.node(site.bus(), leg.from()),
          equations.node(site.bus(), leg.to()),
          1.0 / legs.size(),
          kw,
          kvar);
    }
    return kvar;
  }

  /** A per-unit variable from figures in kW, kvar or kWh. */
  private int power(double min, double max, double start) {
    return program.variable(min / BASE_KVA, max / BASE_KVA, start / BASE_KVA);
  }
}
