package org.tercet.internal.job.redispatch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToIntBiFunction;
import java.util.stream.Stream;
import org.tercet.internal.device.Device;
import org.tercet.internal.device.PowerKind;
import org.tercet.internal.device.Readings;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Range;
import org.tercet.internal.text.Text;
import org.tercet.internal.time.TimeSeries;

/** Lays what one line says over the situation that the last plan leads to. */
final class Measurements {

  private final RollingHorizon horizon;
  private final Situation expected;
  private final List<Device> devices;

  private final List<Situation.SwitchState> switches;
  private final Map<String, double[]> forecasts;

  private Measurements(RollingHorizon horizon, Situation expected) {
    this.horizon = horizon;
    this.expected = expected;
    devices = new ArrayList<>(expected.devices());
    switches = new ArrayList<>(expected.switches());
    forecasts = new TreeMap<>(expected.forecasts());
  }

  /** The result means nothing if the line has noted a mistake. */
  static Situation read(
      Field line, Situation expected, RollingHorizon horizon, ForecastColumns columns) {
    Measurements now = new Measurements(horizon, expected);
    horizon.study.fleet().powerKinds().forEach(kind -> now.devices(kind, line));
    Readings.present(line.get("positions")).forEach(now::position);
    Readings.present(line.get("forecast")).forEach(field -> now.forecast(field, columns));
    Field out = line.get("unavailable");
    Set<String> unavailable = out.isPresent() ? now.unavailable(out) : expected.unavailable();
    return new Situation(
        expected.period(),
        now.devices,
        now.switches,
        unavailable,
        now.forecasts,
        peaksKw(line.get("peak_so_far_kw"), expected.peaksKw()));
  }

  /** A meter's reading replaces what the plans lead to, and 0 begins a new billing period. */
  private static List<Double> peaksKw(Field field, List<Double> expected) {
    if (!field.isPresent()) {
      return expected;
    }
    List<Double> given =
        field.oneOrMore().stream().map(item -> item.number(Range.NOT_NEGATIVE)).toList();
    if (given.size() != expected.size()) {
      field.reject(
          "the study has "
              + Text.count(expected.size(), "demand charge")
              + "; give one value for each");
    }
    return given;
  }

  private void devices(PowerKind kind, Field line) {
    int[] indices = horizon.study.fleet().indicesOf(kind);
    ToIntBiFunction<Field, String> finder =
        Readings.finder(
            kind.noun(), Arrays.stream(indices).mapToObj(d -> devices.get(d).name()).toList());
    for (String key : kind.measuredKeys()) {
      Field given = line.get(key);
      boolean names = kind.listsNames(key);
      for (Field field : names ? given.oneOrMore() : Readings.present(given)) {
        int found = finder.applyAsInt(field, names ? field.text() : field.key());
        if (found >= 0) {
          devices.set(
              indices[found], devices.get(indices[found]).measured(key, field, expected.period()));
        }
      }
    }
  }

  /** A move that was not planned comes out of the budget too, unless it precedes the study. */
  private void position(Field field) {
    int found =
        Readings.find(
            field,
            field.key(),
            "regulator or capacitor",
            horizon.switches.stream().map(Switch::name).toList());
    if (found < 0 || Math.abs(field.asNumber() - switches.get(found).position()) < 1e-9) {
      return;
    }
    Switch each = horizon.switches.get(found);
    int position = field.integer(each.min(), each.max(), 0);
    switches.set(
        found,
        expected.period() == 0
            ? new Situation.SwitchState(position, 0)
            : switches.get(found).movedTo(position));
  }

  private void forecast(Field field, ForecastColumns columns) {
    int found = Readings.find(field, field.key(), "profile column in use", columns.names());
    if (found < 0) {
      return;
    }
    String column = columns.names().get(found);
    Range range = columns.range(column);
    int reach = horizon.reach(expected.period());
    double[] given = field.oneOrMore().stream().mapToDouble(item -> item.number(range)).toArray();
    if (!field.isList() && given.length == 1) {
      given = TimeSeries.of(given).toArray(reach);
    } else if (given.length > reach) {
      field.warn(
          given.length + " values, of which only the first " + reach + " lie in the horizon");
    }
    int count = Math.min(given.length, reach);
    double[] earlier = forecasts.getOrDefault(column, new double[0]);
    double[] merged = Arrays.copyOf(earlier, Math.max(earlier.length, count));
    System.arraycopy(given, 0, merged, 0, count);
    forecasts.put(column, merged);
  }

  private Set<String> unavailable(Field list) {
    List<String> names =
        Stream.concat(
                horizon.study.devices().stream().map(Device::name),
                horizon.switches.stream().map(Switch::name))
            .toList();
    Set<String> unavailable = new TreeSet<>();
    ToIntBiFunction<Field, String> finder = Readings.finder("device", names);
    for (Field item : list.oneOrMore()) {
      int found = finder.applyAsInt(item, item.text());
      if (found >= 0) {
        unavailable.add(names.get(found));
      }
    }
    return unavailable;
  }
}
