package org.tercet.internal.opf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.tercet.internal.device.Device;
import org.tercet.internal.device.Dispatch;
import org.tercet.internal.device.Switching;
import org.tercet.internal.device.generator.DispatchableGenerator;
import org.tercet.internal.device.renewable.Renewable;
import org.tercet.internal.device.storage.BatteryState;
import org.tercet.internal.device.storage.Storage;
import org.tercet.internal.limit.Limits;
import org.tercet.internal.network.Branch;
import org.tercet.internal.powerflow.admittance.Nodes;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.result.Result;
import org.tercet.internal.study.StudyModel;

/** The limits of a study, checked on a result with none of the optimiser's own rows or limits. */
final class Rules {
  private static final double KW = 1e-3;

  private Rules() {}

  static void assertHeld(Result result) {
    assertEquipmentHeld(result);
    assertThat(result.outcome().violations()).isEmpty();
    result.outcome().flows().forEach(flow -> network(result.study(), flow));
  }

  static void assertEquipmentHeld(Result result) {
    StudyModel study = result.study();
    List<Dispatch> periods = result.outcome().schedule().periods();
    for (int d = 0; d < study.devices().size(); d++) {
      Device device = study.devices().get(d);
      if (device instanceof DispatchableGenerator unit) {
        generator(study, periods, d, unit);
      } else if (device instanceof Storage storage) {
        storage(study, periods, d, storage);
      } else {
        renewable(periods, d, (Renewable) device);
      }
    }
    for (int s = 0; s < study.switched().size(); s++) {
      int index = s;
      positions(study.switched().get(s).switching(), periods, d -> d.positions()[index]);
    }
  }

  private static void network(StudyModel study, FlowSolution flow) {
    Limits limits = study.limits();
    Nodes nodes = flow.flow().nodes();
    for (int node = 0; node < nodes.count(); node++) {
      if (!limits.exemptBuses().contains(nodes.busName(node))) {
        assertThat(flow.voltagePu(node))
            .isBetween(limits.minVoltagePu() - 1e-5, limits.maxVoltagePu() + 1e-5);
        assertThat(100 * flow.unbalance(nodes.bus(node)).abs())
            .isLessThan(limits.maxUnbalancePercent() + 1e-3);
      }
    }
    List<Branch> branches = study.network().branches();
    for (int b = 0; b < branches.size(); b++) {
      double amps = limits.ampacityAmps().getOrDefault(branches.get(b).id(), Double.MAX_VALUE);
      for (int c = 0; c < branches.get(b).ratedConductors(); c++) {
        assertThat(flow.amps(b, 0, c).abs()).isLessThanOrEqualTo(amps + 1e-3);
      }
    }
    assertThat(Math.hypot(flow.importKw(), flow.importKvar()))
        .isLessThan(study.limits().maxKva() + 0.01);
    assertThat(-flow.importKw()).isLessThan(study.limits().maxExportKw() + 0.01);
  }

  private static void generator(
      StudyModel study, List<Dispatch> periods, int d, DispatchableGenerator unit) {
    DispatchableGenerator.State state = unit.initial();
    for (Dispatch dispatch : periods) {
      boolean on = dispatch.on()[d];
      double kw = dispatch.totalKw(d);
      double kvar = dispatch.totalKvar(d);
      assertThat(kw).isBetween(on ? unit.minKw() - KW : 0, on ? unit.maxKw() + KW : 0);
      assertThat(Math.hypot(kw, kvar)).isLessThanOrEqualTo(on ? unit.kva() + KW : 0);
      double powerFactor =
          kvar > 0 ? unit.minPowerFactor().injecting() : unit.minPowerFactor().absorbing();
      assertThat(kw + KW).isGreaterThan(powerFactor * Math.hypot(kw, kvar));
      assertThat(on || !unit.mustRun()).isTrue();
      if (on != state.on()) {
        assertThat(state.hours())
            .isGreaterThanOrEqualTo(on ? unit.minDownHours() : unit.minUpHours());
      }
      double rampKw =
          Math.max(unit.rampKwPerHour() * study.stepHours(), on == state.on() ? 0 : unit.minKw());
      assertThat(Math.abs(kw - state.kw().orElse(kw))).isLessThan(rampKw + KW);
      state = state.after(on, kw, study.stepHours());
    }
  }

  private static void storage(StudyModel study, List<Dispatch> periods, int d, Storage storage) {
    int legs = storage.site().legs().size();
    for (Dispatch dispatch : periods) {
      for (int leg = 0; leg < legs; leg++) {
        double kw = legs * dispatch.kw()[d][leg];
        double kvar = legs * dispatch.kvar()[d][leg];
        assertThat(kw).isBetween(-storage.maxChargeKw() - KW, storage.maxDischargeKw() + KW);
        assertThat(Math.hypot(kw, kvar)).isLessThan(storage.kva() + KW);
        assertThat(storage.mode() == Storage.PowerMode.ACTIVE_ONLY ? kvar : 0).isZero();
        assertThat(storage.mode() == Storage.PowerMode.REACTIVE_ONLY ? kw : 0).isZero();
      }
    }
    for (int b = 0; b < storage.batteries().size(); b++) {
      battery(study, periods, d, storage, b);
    }
  }

  /** Energy follows the net power alone, which it could not if both directions ran at once. */
  private static void battery(
      StudyModel study, List<Dispatch> periods, int d, Storage storage, int b) {
    BatteryState battery = storage.batteries().get(b);
    double capacityKwh = storage.capacityKwh() * storage.share();
    double energyKwh = battery.initialKwh();
    double direction = 0;
    int changes = 0;
    for (Dispatch dispatch : periods) {
      double kw = storage.batteryKw(dispatch, d, b);
      energyKwh = storage.energyAfter(energyKwh, kw, study.stepHours());
      assertThat(energyKwh)
          .isBetween(storage.minSoc() * capacityKwh - KW, storage.maxSoc() * capacityKwh + KW);
      if (Math.abs(kw) > KW) {
        assertThat(Math.abs(kw)).isGreaterThan(storage.minKw() * storage.share() - KW);
        changes += direction * kw < 0 ? 1 : 0;
        direction = kw;
      }
    }
    assertThat(energyKwh).isCloseTo(battery.finalKwh().orElse(energyKwh), within(KW));
    assertThat(changes).isLessThanOrEqualTo(battery.maxModeChanges().orElse(changes));
  }

  private static void renewable(List<Dispatch> periods, int d, Renewable plant) {
    for (int t = 0; t < periods.size(); t++) {
      double kw = periods.get(t).totalKw(d);
      assertThat(kw)
          .isBetween(
              plant.curtailable() ? 0 : plant.availableKw(t) - KW, plant.availableKw(t) + KW);
      assertThat(Math.hypot(kw, periods.get(t).totalKvar(d)))
          .isLessThan(plant.kva().orElse(kw) + KW);
    }
  }

  private static void positions(
      Switching switching, List<Dispatch> periods, ToDoubleFunction<Dispatch> read) {
    double moves = 0;
    double before = switching.initial();
    for (Dispatch dispatch : periods) {
      double position = read.applyAsDouble(dispatch);
      assertThat(position)
          .isEqualTo(Math.rint(position))
          .isBetween(1.0 * switching.min(), 1.0 * switching.max());
      moves += Math.abs(position - before);
      before = position;
    }
    assertThat(moves).isLessThanOrEqualTo(switching.maxMoves().orElse(Integer.MAX_VALUE));
  }
}
