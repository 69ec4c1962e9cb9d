package org.tercet.internal.job.redispatch.simulation;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.Dispatch;
import org.tercet.internal.device.SwitchedDevice;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.job.redispatch.feedback.Moment;
import org.tercet.internal.job.redispatch.horizon.StepDevice;
import org.tercet.internal.limit.WatchedVoltage;
import org.tercet.internal.opf.evaluate.Evaluator;
import org.tercet.internal.opf.evaluate.LocalControlStart;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.study.StudyModel;

/** The feeder that a simulation plays against, period by period, and what its meters report. */
final class ActualFeeder {
  private final StudyModel study;
  private final List<StepDevice> stepDevices;
  private final List<WatchedVoltage> meters;
  private Evaluator last;
  private LocalControlStart positions;
  private Dispatch dispatch;
  private @Nullable FlowSolution flow;

  /** Starts with the devices idle. */
  ActualFeeder(Evaluator truth, List<WatchedVoltage> meters) {
    this.meters = meters;
    study = truth.study();
    stepDevices = StepDevice.all(study);
    last = truth;
    positions = LocalControlStart.of(study);
    dispatch = Dispatch.idle(study, 0);
    flow = new Moment(study, positions, dispatch).flow(truth.flow()).orElse(null);
  }

  /** Throws {@link BadInput} unless setpoints for one study fit the other. */
  static void requireSameDevices(StudyModel model, StudyModel actual) {
    Function<StudyModel, List<Object>> shape =
        study ->
            List.of(
                study.periods(),
                study.stepHours(),
                study.devices().stream()
                    .map(device -> List.of(device.name(), device.site().legNames()))
                    .toList(),
                study.switched().stream().map(SwitchedDevice::name).toList());
    if (!shape.apply(model).equals(shape.apply(actual))) {
      throw new BadInput(
          actual.place(),
          "on the actual feeder, the study must have the same periods, and the same devices on the same phases");
    }
  }

  /** A dispatch that was made for the model. Loads are matched by name. */
  static Dispatch carried(Dispatch dispatch, StudyModel model, StudyModel actual) {
    Map<String, Double> shed = new HashMap<>();
    for (int load = 0; load < dispatch.shed().length; load++) {
      shed.put(model.network().loads().get(load).name(), dispatch.shed()[load]);
    }
    return new Dispatch(
        dispatch.kw(),
        dispatch.kvar(),
        dispatch.on(),
        dispatch.positions(),
        actual.network().loads().stream()
            .mapToDouble(load -> shed.getOrDefault(load.name(), 0.0))
            .toArray());
  }

  /** Runs one period, in which its own controls move on from where they are. */
  void play(int period, Dispatch issued) {
    dispatch = issued;
    last = new Evaluator(study.window(period, 1), last, positions);
    FlowSolution now = last.evaluate(new DeviceSchedule(List.of(issued))).flow(0);
    flow = now;
    positions =
        new LocalControlStart(
            now.point().taps(), now.point().capacitors(), Set.of(), Set.of(), positions.listed());
  }

  /** The keys of a line that its meters fill: voltages, and where its own controls stand. */
  Map<String, Object> readings() {
    FlowSolution now = flow;
    if (now == null) {
      return Map.of();
    }
    Map<String, Double> voltagesPu = new LinkedHashMap<>();
    meters.forEach(meter -> voltagesPu.put(meter.where(), now.value(meter.quantity())));
    Map<String, Double> stands = new LinkedHashMap<>();
    stepDevices.stream()
        .filter(each -> !each.isListed())
        .forEach(each -> stands.put(each.name(), each.position(dispatch, now.point())));
    return Map.of("voltage_pu", voltagesPu, "positions", stands);
  }
}
