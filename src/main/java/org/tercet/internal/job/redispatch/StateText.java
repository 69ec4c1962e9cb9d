package org.tercet.internal.job.redispatch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.tercet.internal.device.Device;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.Dispatch;
import org.tercet.internal.device.PowerKind;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Fingerprint;
import org.tercet.internal.input.Mistakes;
import org.tercet.internal.input.Place;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Tree;
import org.tercet.internal.input.tree.TreeReader;
import org.tercet.internal.objective.Objective;
import org.tercet.internal.objective.ObjectiveTerm;
import org.tercet.internal.output.ScheduleReport;
import org.tercet.internal.study.StudyModel;
import org.tercet.internal.text.Json;

/** A plan as JSON, to the last bit of every number, with its study's fingerprint and a checksum. */
final class StateText {
  private static final int FORMAT = 1;
  private static final String CHECKSUM = ",\n\"checksum\": ";
  private static final String ADVICE = "; it is left as it is. Remove it to start afresh";

  private final StudyModel study;
  private final String fingerprint;

  /** The objective has its weights as they were scaled at the start. */
  record Saved(Objective objective, RollingPlan plan) {}

  StateText(StudyModel study) {
    this.study = study;
    fingerprint = StudyFingerprint.of(study);
  }

  String format(Saved saved) {
    RollingPlan plan = saved.plan();
    Situation from = plan.from();
    List<Dispatch> periods = plan.schedule().periods();
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("format", FORMAT);
    json.put("study", fingerprint);
    json.put("period", from.period() + 1);
    json.put("answered", plan.issued());
    json.put("status", plan.verdict().key());
    json.put("objective", plan.objective());
    json.put("weights", ScheduleReport.byKey(saved.objective().weights()));
    for (PowerKind kind : study.fleet().powerKinds()) {
      json.put(
          kind.stateKey(),
          list(from.devices(), device -> device.kind().equals(kind) ? device.state() : List.of()));
    }
    json.put("switches", list(from.switches(), at -> List.of(at.position(), at.moves())));
    json.put("unavailable", from.unavailable());
    json.put("forecasts", from.forecasts());
    json.put("kw", list(periods, Dispatch::kw));
    json.put("kvar", list(periods, Dispatch::kvar));
    json.put("on", list(periods, Dispatch::on));
    int taps = (int) study.switched().stream().filter(each -> each.capacitors().isEmpty()).count();
    json.put("taps", list(periods, at -> Arrays.copyOf(at.positions(), taps)));
    json.put(
        "steps",
        list(periods, at -> Arrays.copyOfRange(at.positions(), taps, at.positions().length)));
    json.put("shed", list(periods, Dispatch::shed));
    json.put("positions", plan.positions());
    json.put("active", plan.active());
    if (!from.peaksKw().isEmpty()) {
      json.put("peaks_kw", from.peaksKw());
      json.put("billed_kw", plan.billedKw());
    }
    String text = Json.exact(json);
    String body = text.substring(0, text.lastIndexOf("\n}"));
    return body + CHECKSUM + Json.line(checksum(body)) + "\n}\n";
  }

  private static String checksum(String body) {
    return new Fingerprint().add(body).checksum();
  }

  private static <T> List<Object> list(List<T> items, Function<T, Object> json) {
    return items.stream().map(json).toList();
  }

  /** Refuses text that is damaged, newer, or of another study. */
  Saved parse(String text, Place place) {
    Mistakes mistakes = new Mistakes();
    BadInput damaged =
        new BadInput(place, "this is not a redispatch state, or it is damaged" + ADVICE);
    Tree tree =
        new Mistakes()
            .attempt(() -> TreeReader.parseJson(text, place.file()))
            .orElseThrow(() -> damaged);
    Field root = Field.of(tree, "", mistakes);
    if (root.get("format").asNumber() > FORMAT) {
      throw new BadInput(
          place,
          "format "
              + root.get("format").text()
              + " needs a newer Tercet; this one reads format "
              + FORMAT);
    }
    int end = text.lastIndexOf(CHECKSUM);
    if (end < 0 || !root.get("checksum").is(checksum(text.substring(0, end)))) {
      throw damaged;
    }
    if (!root.get("study").is(fingerprint)) {
      throw new BadInput(
          place, "this state belongs to another study, or the study has changed" + ADVICE);
    }
    Map<ObjectiveTerm, Double> weights = new EnumMap<>(ObjectiveTerm.class);
    for (ObjectiveTerm term : ObjectiveTerm.values()) {
      weights.put(term, root.get("weights").get(term.key()).asNumber());
    }
    RollingPlan plan =
        new RollingPlan(
            situation(root),
            root.get("answered").flag(true),
            root.get("status").choice(Verdict.FALLBACK),
            root.get("objective").asNumber(),
            schedule(root),
            each(root.get("positions"), StateText::numbers),
            each(
                root.get("active"),
                operatingLimits ->
                    Arrays.stream(numbers(operatingLimits))
                        .mapToInt(limit -> (int) limit)
                        .toArray()),
            each(root.get("billed_kw"), StateText::numbers));
    mistakes.throwIfAny();
    return new Saved(Objective.of(weights), plan);
  }

  private Situation situation(Field root) {
    List<Device> devices = new ArrayList<>(study.devices());
    for (PowerKind kind : study.fleet().powerKinds()) {
      List<Field> states = root.get(kind.stateKey()).items();
      for (int d : states.isEmpty() ? new int[0] : study.fleet().indicesOf(kind)) {
        devices.set(d, devices.get(d).withState(states.get(d)));
      }
    }
    Map<String, double[]> forecasts = new TreeMap<>();
    root.get("forecasts").entries().forEach(column -> forecasts.put(column.key(), numbers(column)));
    return new Situation(
        root.get("period").integer(1, Integer.MAX_VALUE, 1) - 1,
        devices,
        each(
            root.get("switches"),
            at -> new Situation.SwitchState(numbers(at)[0], (int) numbers(at)[1])),
        new TreeSet<>(each(root.get("unavailable"), Field::text)),
        forecasts,
        each(root.get("peaks_kw"), Field::asNumber));
  }

  private static DeviceSchedule schedule(Field root) {
    Function<Field, double[][]> byLeg =
        devices -> each(devices, StateText::numbers).toArray(double[][]::new);
    List<double[][]> kw = each(root.get("kw"), byLeg);
    List<double[][]> kvar = each(root.get("kvar"), byLeg);
    List<List<Field>> flags = each(root.get("on"), Field::items);
    List<double[]> taps = each(root.get("taps"), StateText::numbers);
    List<double[]> steps = each(root.get("steps"), StateText::numbers);
    List<double[]> shed = each(root.get("shed"), StateText::numbers);
    List<Dispatch> periods = new ArrayList<>();
    for (int t = 0; t < kw.size(); t++) {
      boolean[] on = new boolean[flags.get(t).size()];
      for (int d = 0; d < on.length; d++) {
        on[d] = flags.get(t).get(d).flag(false);
      }
      periods.add(
          new Dispatch(
              kw.get(t),
              kvar.get(t),
              on,
              DoubleStream.concat(Arrays.stream(taps.get(t)), Arrays.stream(steps.get(t)))
                  .toArray(),
              shed.get(t)));
    }
    return new DeviceSchedule(periods);
  }

  private static <T> List<T> each(Field list, Function<Field, T> read) {
    return list.items().stream().map(read).toList();
  }

  private static double[] numbers(Field list) {
    return list.items().stream().mapToDouble(Field::asNumber).toArray();
  }
}
