package org.tercet.internal.job.redispatch.state;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.tercet.internal.device.Device;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.Dispatch;
import org.tercet.internal.device.EnergyStore;
import org.tercet.internal.device.PowerKind;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.job.redispatch.horizon.RollingPlan;
import org.tercet.internal.job.redispatch.horizon.Situation;
import org.tercet.internal.job.redispatch.horizon.StepDevice;
import org.tercet.internal.job.redispatch.horizon.Verdict;
import org.tercet.internal.job.redispatch.horizon.VoltageError;
import org.tercet.internal.study.StudyModel;

/** A plan and the situation that it started from, as JSON values and back. */
final class PlanText {
  private final StudyModel study;
  private final List<StepDevice> stepDevices;
  private final Roster roster;

  /** Reads plans that were saved in the order of a roster. */
  PlanText(StudyModel study, List<StepDevice> stepDevices, Roster roster) {
    this.study = study;
    this.stepDevices = stepDevices;
    this.roster = roster;
  }

  static Map<String, Object> json(StudyModel study, RollingPlan plan) {
    Situation from = plan.from();
    List<Dispatch> periods = plan.schedule().periods();
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("period", from.period() + 1);
    json.put("answered", plan.issued());
    json.put("status", plan.verdict().key());
    json.put("objective", plan.objective());
    for (PowerKind kind : study.fleet().powerKinds()) {
      json.put(
          kind.stateKey(),
          list(from.devices(), device -> device.kind().equals(kind) ? device.state() : List.of()));
    }
    json.put("switches", list(from.steps(), at -> List.of(at.position(), at.moves())));
    json.put("unavailable", from.outages().unavailable());
    json.put("closed", from.outages().switches());
    json.put("forecasts", from.forecasts());
    json.put("peaks_kw", from.peaksKw());
    json.put(
        "voltage_errors",
        list(
            from.voltageErrors(),
            at -> List.of(at.where(), at.period(), at.readingPu(), at.errorPu(), at.dropPu())));
    json.put("kw", list(periods, Dispatch::kw));
    json.put("kvar", list(periods, Dispatch::kvar));
    json.put("on", list(periods, Dispatch::on));
    json.put("shed", list(periods, Dispatch::shed));
    json.put("positions", plan.positions());
    json.put("active", plan.active());
    json.put("billed_kw", plan.billedKw());
    return json;
  }

  private static <T> List<Object> list(List<T> items, Function<T, Object> json) {
    return items.stream().map(json).toList();
  }

  RollingPlan read(Field root) {
    Situation from = situation(root);
    List<double[]> positions = each(root.get("positions"), saved -> positions(numbers(saved)));
    List<Field> kw = root.get("kw").items();
    List<Field> kvar = root.get("kvar").items();
    List<Field> on = root.get("on").items();
    List<Field> shed = root.get("shed").items();
    List<Dispatch> periods = new ArrayList<>();
    for (int t = 0; t < positions.size(); t++) {
      periods.add(
          dispatch(
              kw.get(t).items(),
              kvar.get(t).items(),
              on.get(t).items(),
              positions.get(t),
              numbers(shed.get(t))));
    }
    return new RollingPlan(
        from,
        root.get("answered").flag(true),
        roster.changes().isEmpty() ? root.get("status").choice(Verdict.FALLBACK) : Verdict.FALLBACK,
        root.get("objective").asNumber(),
        new DeviceSchedule(periods),
        positions,
        each(
            root.get("active"),
            limits -> Arrays.stream(numbers(limits)).mapToInt(limit -> (int) limit).toArray()),
        each(root.get("billed_kw"), PlanText::numbers));
  }

  private Situation situation(Field root) {
    int period = root.get("period").integer(1, Integer.MAX_VALUE, 1) - 1;
    Map<String, double[]> forecasts = new TreeMap<>();
    root.get("forecasts").entries().forEach(column -> forecasts.put(column.key(), numbers(column)));
    Map<String, Boolean> switches = new TreeMap<>();
    root.get("closed").entries().forEach(line -> switches.put(line.key(), line.flag(true)));
    List<double[]> saved = each(root.get("switches"), PlanText::numbers);
    List<Situation.StepState> steps = new ArrayList<>();
    for (int s : roster.stepDevices()) {
      steps.add(
          s < 0
              ? new Situation.StepState(stepDevices.get(steps.size()).initial(), 0)
              : new Situation.StepState(saved.get(s)[0], (int) saved.get(s)[1]));
    }
    Set<String> names = new HashSet<>();
    study.devices().forEach(device -> names.add(device.name()));
    stepDevices.forEach(each -> names.add(each.name()));
    Set<String> unavailable = new TreeSet<>(each(root.get("unavailable"), Field::text));
    unavailable.retainAll(names);
    return new Situation(
        period,
        devices(root, period),
        steps,
        new Situation.Outages(unavailable, switches),
        forecasts,
        each(root.get("peaks_kw"), Field::asNumber),
        each(root.get("voltage_errors"), PlanText::voltageError));
  }

  /** A new device has the state that the study starts it in. One with a timetable catches up. */
  private List<Device> devices(Field root, int period) {
    List<Device> devices = new ArrayList<>(study.devices());
    Dispatch still = Dispatch.idle(study, 0);
    for (PowerKind kind : study.fleet().powerKinds()) {
      List<Field> states = root.get(kind.stateKey()).items();
      for (int d : study.fleet().indicesOf(kind)) {
        Device device = devices.get(d);
        if (roster.devices()[d] >= 0 && !states.isEmpty()) {
          devices.set(d, device.withState(states.get(roster.devices()[d])));
        } else if (!device.isCommitted() && !(device instanceof EnergyStore)) {
          still.set(d, 0, 0);
          devices.set(d, device.after(still, d, period * study.stepHours()));
        }
      }
    }
    return devices;
  }

  private static VoltageError voltageError(Field row) {
    double[] numbers = numbers(row);
    return new VoltageError(
        row.items().get(0).text(), (int) numbers[1], numbers[2], numbers[3], numbers[4]);
  }

  private double[] positions(double[] saved) {
    int[] from = roster.stepDevices();
    return IntStream.range(0, from.length)
        .mapToDouble(s -> from[s] < 0 ? stepDevices.get(s).initial() : saved[from[s]])
        .toArray();
  }

  private Dispatch dispatch(
      List<Field> kw, List<Field> kvar, List<Field> on, double[] positions, double[] shed) {
    Dispatch dispatch = Dispatch.idle(study, 0);
    for (int d = 0; d < roster.devices().length; d++) {
      int saved = roster.devices()[d];
      if (saved < 0) {
        dispatch.kw()[d] = study.devices().get(d).continuedKw(new double[dispatch.kw()[d].length]);
      } else {
        dispatch.kw()[d] = numbers(kw.get(saved));
        dispatch.kvar()[d] = numbers(kvar.get(saved));
        dispatch.on()[d] = on.get(saved).flag(false);
      }
    }
    for (int s = 0; s < positions.length; s++) {
      if (stepDevices.get(s).isListed()) {
        dispatch.positions()[stepDevices.get(s).index()] = positions[s];
      }
    }
    System.arraycopy(shed, 0, dispatch.shed(), 0, shed.length);
    return dispatch;
  }

  private static <T> List<T> each(Field list, Function<Field, T> read) {
    return list.items().stream().map(read).toList();
  }

  private static double[] numbers(Field list) {
    return list.items().stream().mapToDouble(Field::asNumber).toArray();
  }
}
