package org.tercet.internal.job.redispatch.line;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tercet.internal.device.Device;
import org.tercet.internal.device.Dispatch;
import org.tercet.internal.device.PowerKind;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Range;
import org.tercet.internal.input.tree.Tree;
import org.tercet.internal.input.tree.TreeReader;
import org.tercet.internal.job.redispatch.horizon.LoopState;
import org.tercet.internal.job.redispatch.horizon.RollingHorizon;
import org.tercet.internal.job.redispatch.horizon.Situation;
import org.tercet.internal.job.redispatch.horizon.StepDevice;
import org.tercet.internal.job.redispatch.horizon.Topology;
import org.tercet.internal.job.redispatch.line.LineFields.LineField;
import org.tercet.internal.network.Line;
import org.tercet.internal.study.StudyModel;
import org.tercet.internal.text.Text;
import org.tercet.internal.time.TimeSeries;

/** Lays what one line says over the situation that the last plan leads to. */
public final class Measurements {
  private final LineFields fields;
  private final RollingHorizon horizon;
  private final LoopState state;
  private final Situation expected;
  private final List<Device> devices;
  private final List<Situation.StepState> steps;
  private final Map<String, double[]> forecasts;

  private final BitSet measuredDevices = new BitSet();
  private final BitSet measuredSteps = new BitSet();
  private final Situation situation;

  public Measurements(
      LineFields fields, RollingHorizon horizon, LoopState state, Situation expected) {
    this.fields = fields;
    this.horizon = horizon;
    this.state = state;
    this.expected = expected;
    devices = new ArrayList<>(expected.devices());
    steps = new ArrayList<>(expected.steps());
    forecasts = new TreeMap<>(expected.forecasts());
    horizon.study().fleet().powerKinds().forEach(this::devices);
    positions();
    forecasts();
    List<Double> peaksKw =
        fields
            .get("peak_so_far_kw")
            .flatMap(field -> fields.read(field, this::peaksKw))
            .orElse(expected.peaksKw());
    situation =
        new Situation(
                expected.period(),
                devices,
                steps,
                expected.outages(),
                forecasts,
                peaksKw,
                expected.voltageErrors())
            .withOutages(new Situation.Outages(unavailable(), switches()));
  }

  /** With all that the line says, apart from its voltages. */
  public Situation situation() {
    return situation;
  }

  /** The indices of the devices that the line brings news of. */
  public int[] measuredDevices() {
    return measuredDevices.stream().toArray();
  }

  /** Whether the line gives the position of this regulator or capacitor. */
  public boolean measuresPosition(int stepDevice) {
    return measuredSteps.get(stepDevice);
  }

  /** All that a line may hold. */
  public static List<String> keys(StudyModel study) {
    return Stream.of(
            Stream.of("id", "period", "time"),
            study.fleet().powerKinds().stream()
                .flatMap(kind -> kind.measuredKeys().stream())
                .sorted(),
            Stream.of(
                "positions",
                "switches",
                "voltage_pu",
                "forecast",
                "unavailable",
                "peak_so_far_kw",
                "deadline_ms"))
        .flatMap(part -> part)
        .distinct()
        .toList();
  }

  private void devices(PowerKind kind) {
    int[] indices = horizon.study().fleet().indicesOf(kind);
    ToIntFunction<LineField> finder =
        fields.finder(
            kind.noun(), Arrays.stream(indices).mapToObj(d -> devices.get(d).name()).toList());
    for (String key : kind.measuredKeys()) {
      Set<String> earlier = earlierFields(key);
      for (LineField field : kind.listsNames(key) ? fields.names(key) : fields.table(key)) {
        int found = finder.applyAsInt(field);
        if (found >= 0) {
          measure(indices[found], key, field, earlier);
        }
      }
    }
  }

  /** What the line before gave under a key, if it was for the same period. */
  private Set<String> earlierFields(String key) {
    return state.plan().answers(expected.period())
            && !state.line().isEmpty()
            && ((Tree.Mapping) TreeReader.parseJson(state.line(), "")).get(key).orElse(null)
                instanceof Tree.Mapping table
        ? table.entries().stream()
            .map(entry -> entry.key() + Lines.canonical(entry.value()))
            .collect(Collectors.toSet())
        : Set.of();
  }

  /** News of a unit that was started in this very period is news of that start. */
  private void measure(int index, String key, LineField field, Set<String> earlier) {
    int period = expected.period();
    Device device = devices.get(index);
    Dispatch issued = state.plan().schedule().at(0);
    boolean isNews =
        earlier.isEmpty()
            || !earlier.contains(
                field.name().toLowerCase(Locale.ROOT) + Lines.canonical(field.value()));
    boolean started =
        state.plan().answers(period)
            && isNews
            && device.isCommitted()
            && issued.on()[index]
            && !measuredDevices.get(index)
            && device.initialKw().orElse(1) == 0;
    fields
        .read(
            field,
            value ->
                started
                    ? device.after(issued, index, 0).measured(key, value, period + 1)
                    : device.measured(key, value, period))
        .ifPresent(
            measured -> {
              devices.set(index, measured);
              measuredDevices.set(index, isNews || measuredDevices.get(index));
            });
  }

  /** A move that was not planned comes out of the budget too, unless it precedes the study. */
  private void positions() {
    ToIntFunction<LineField> finder =
        fields.finder(
            "regulator or capacitor",
            horizon.stepDevices().stream().map(StepDevice::name).toList());
    for (LineField field : fields.table("positions")) {
      int s = finder.applyAsInt(field);
      if (s >= 0) {
        fields
            .read(field, value -> position(value, s))
            .ifPresent(
                measured -> {
                  steps.set(s, measured);
                  measuredSteps.set(s);
                });
      }
    }
  }

  private Situation.StepState position(Field field, int index) {
    if (Math.abs(field.asNumber() - steps.get(index).position()) < 1e-9) {
      return steps.get(index);
    }
    StepDevice each = horizon.stepDevices().get(index);
    int position = field.integer(each.min(), each.max(), 0);
    return expected.period() == 0
        ? new Situation.StepState(position, 0)
        : steps.get(index).movedTo(position);
  }

  private void forecasts() {
    List<String> columns = horizon.columns().names();
    ToIntFunction<LineField> finder = fields.finder("profile column in use", columns);
    for (LineField field : fields.table("forecast")) {
      int found = finder.applyAsInt(field);
      if (found >= 0) {
        String column = columns.get(found);
        fields
            .read(field, value -> forecast(value, column))
            .ifPresent(values -> forecasts.put(column, values));
      }
    }
  }

  /** Values beyond this tick's plan are kept for the plans that will reach them. */
  private double[] forecast(Field field, String column) {
    Range range = horizon.columns().range(column);
    int reach = horizon.end() - expected.period();
    double[] given = field.oneOrMore().stream().mapToDouble(item -> item.number(range)).toArray();
    if (!field.isList() && given.length == 1) {
      given = TimeSeries.of(given).toArray(horizon.remaining(expected.period()));
    } else if (given.length > reach) {
      field.warn(
          given.length + " values, of which only the first " + reach + " lie in the horizon");
    }
    int count = Math.min(given.length, reach);
    double[] earlier = forecasts.getOrDefault(column, new double[0]);
    double[] merged = Arrays.copyOf(earlier, Math.max(earlier.length, count));
    System.arraycopy(given, 0, merged, 0, count);
    return merged;
  }

  /** A meter's reading replaces what the plans lead to, and 0 begins a new billing period. */
  private List<Double> peaksKw(Field field) {
    List<Double> given =
        field.oneOrMore().stream().map(item -> item.number(Range.NOT_NEGATIVE)).toList();
    int charges = expected.peaksKw().size();
    if (given.size() != charges) {
      field.reject(
          "the study has " + Text.count(charges, "demand charge") + "; give one value for each");
    }
    return given;
  }

  /**
   * A list with a fault brings nothing back, since the fault may stand for a device that is out.
   */
  private Set<String> unavailable() {
    if (fields.get("unavailable").isEmpty()) {
      return expected.outages().unavailable();
    }
    List<String> names =
        Stream.concat(
                devices.stream().map(Device::name),
                horizon.stepDevices().stream().map(StepDevice::name))
            .toList();
    ToIntFunction<LineField> finder = fields.finder("device", names);
    int faults = fields.ignored().size();
    Set<String> unavailable = new TreeSet<>();
    fields.names("unavailable").stream()
        .mapToInt(finder)
        .filter(found -> found >= 0)
        .forEach(found -> unavailable.add(names.get(found)));
    if (fields.ignored().size() > faults && unavailable.addAll(expected.outages().unavailable())) {
      fields.warnings().add("unavailable: the list has a fault, so it brings no device back");
    }
    return unavailable;
  }

  private Map<String, Boolean> switches() {
    List<LineField> given = fields.table("switches");
    if (given.isEmpty()) {
      return expected.outages().switches();
    }
    List<Line> lines = horizon.study().network().lines();
    ToIntFunction<LineField> finder =
        fields.finder(
            "line in service",
            Stream.concat(lines.stream().map(Line::id), lines.stream().map(Line::name)).toList());
    Map<String, Boolean> switches = new TreeMap<>(expected.outages().switches());
    for (LineField field : given) {
      int found = finder.applyAsInt(field);
      if (found >= 0) {
        Line line = lines.get(found % lines.size());
        fields
            .read(field, value -> value.choice(List.of("open", "closed"), "").equals("closed"))
            .ifPresent(
                closed ->
                    switches.compute(
                        line.id(), (id, old) -> Topology.stands(line, closed) ? null : closed));
      }
    }
    return switches;
  }
}
