package org.tercet.internal.job.redispatch;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.Dispatch;
import org.tercet.internal.device.generator.DispatchableGenerator;
import org.tercet.internal.device.storage.Storage;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Mistakes;
import org.tercet.internal.input.Place;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Range;
import org.tercet.internal.input.tree.Tree;
import org.tercet.internal.input.tree.TreeReader;
import org.tercet.internal.objective.Objective;
import org.tercet.internal.objective.ObjectiveTerm;
import org.tercet.internal.study.StudyModel;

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
    StringJoiner text = new StringJoiner(",\n", "{\n", "");
    text.add("\"format\": " + FORMAT);
    text.add("\"study\": " + quoted(fingerprint));
    text.add("\"period\": " + (from.period() + 1));
    text.add("\"answered\": " + plan.issued());
    text.add("\"status\": " + quoted(plan.verdict().key()));
    text.add("\"objective\": " + plan.objective());
    text.add(
        "\"weights\": " + table(saved.objective().weights(), ObjectiveTerm::key, String::valueOf));
    text.add("\"generators\": " + list(from.units(), StateText::unit));
    text.add("\"batteries\": " + list(from.batteries(), own -> list(own, StateText::battery)));
    text.add("\"switches\": " + list(from.stands(), at -> List.of(at.position(), at.moves())));
    text.add("\"unavailable\": " + list(from.unavailable(), StateText::quoted));
    text.add("\"forecasts\": " + table(from.forecasts(), column -> column, Arrays::toString));
    text.add("\"kw\": " + list(periods, dispatch -> Arrays.deepToString(dispatch.kw())));
    text.add("\"kvar\": " + list(periods, dispatch -> Arrays.deepToString(dispatch.kvar())));
    text.add("\"on\": " + list(periods, dispatch -> Arrays.toString(dispatch.on())));
    text.add("\"taps\": " + list(periods, dispatch -> Arrays.toString(dispatch.taps())));
    text.add("\"steps\": " + list(periods, dispatch -> Arrays.toString(dispatch.capacitorSteps())));
    text.add("\"shed\": " + list(periods, dispatch -> Arrays.toString(dispatch.shed())));
    text.add("\"positions\": " + list(plan.positions(), Arrays::toString));
    text.add("\"active\": " + list(plan.active(), Arrays::toString));
    String body = text.toString();
    return body + CHECKSUM + quoted(StudyFingerprint.of(body)) + "\n}\n";
  }

  private static String unit(DispatchableGenerator.State state) {
    return "{\"on\": "
        + state.on()
        + (Double.isFinite(state.hours()) ? ", \"hours\": " + state.hours() : "")
        + (state.kw().isPresent() ? ", \"kw\": " + state.kw().getAsDouble() : "")
        + "}";
  }

  private static String battery(Storage.BatteryState battery) {
    OptionalInt left = battery.maxModeChanges();
    return "{\"kwh\": "
        + battery.initialKwh()
        + ", \"direction\": "
        + quoted(Field.word(battery.lastDirection()))
        + (left.isPresent() ? ", \"changes_left\": " + left.getAsInt() : "")
        + "}";
  }

  private static <T> String list(Collection<T> items, Function<T, Object> json) {
    return items.stream().map(json).toList().toString();
  }

  private static <K, V> String table(
      Map<K, V> entries, Function<K, String> name, Function<V, String> json) {
    StringJoiner text = new StringJoiner(", ", "{", "}");
    entries.forEach((key, value) -> text.add(quoted(name.apply(key)) + ": " + json.apply(value)));
    return text.toString();
  }

  private static String quoted(String text) {
    return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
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
    if (end < 0 || !root.get("checksum").is(StudyFingerprint.of(text.substring(0, end)))) {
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
                        .toArray()));
    mistakes.throwIfAny();
    return new Saved(Objective.of(weights), plan);
  }

  private Situation situation(Field root) {
    List<List<Storage.BatteryState>> batteries = new ArrayList<>();
    for (Field own : root.get("batteries").items()) {
      OptionalDouble finalKwh =
          study.devices().get(batteries.size()) instanceof Storage storage
              ? storage.batteries().get(0).finalKwh()
              : OptionalDouble.empty();
      batteries.add(
          each(
              own,
              battery ->
                  new Storage.BatteryState(
                      battery.get("kwh").asNumber(),
                      finalKwh,
                      battery.get("direction").choice(Storage.Direction.UNKNOWN),
                      battery.get("changes_left").optionalInteger(0, Integer.MAX_VALUE))));
    }
    Map<String, double[]> forecasts = new TreeMap<>();
    root.get("forecasts").entries().forEach(column -> forecasts.put(column.key(), numbers(column)));
    return new Situation(
        root.get("period").integer(1, Integer.MAX_VALUE, 1) - 1,
        each(
            root.get("generators"),
            unit ->
                new DispatchableGenerator.State(
                    unit.get("on").flag(false),
                    unit.get("hours").number(Range.ANY, Double.POSITIVE_INFINITY),
                    unit.get("kw").optionalNumber(Range.ANY))),
        batteries,
        each(
            root.get("switches"),
            at -> new Situation.SwitchState(numbers(at)[0], (int) numbers(at)[1])),
        new TreeSet<>(each(root.get("unavailable"), Field::text)),
        forecasts);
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
      periods.add(new Dispatch(kw.get(t), kvar.get(t), on, taps.get(t), steps.get(t), shed.get(t)));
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
