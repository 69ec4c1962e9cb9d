package org.tercet.internal.job.redispatch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.tercet.internal.device.Device;
import org.tercet.internal.device.generator.DispatchableGenerator;
import org.tercet.internal.device.storage.Storage;
import org.tercet.internal.input.Spelling;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Range;
import org.tercet.internal.study.StudyModel;
import org.tercet.internal.time.TimeSeries;

/** Lays what one line says over the situation that the last plan leads to. */
final class Measurements {
  /** No meter is further out than these shares of the capacity; such a value is a slip. */
  private static final double LEAST_SOC = -0.1;

  private static final double MOST_SOC = 2;

  /** An energy this near to the planned one is that one, after a trip through decimal text. */
  private static final double SAME_KWH = 1e-6;

  private final RollingHorizon horizon;
  private final Situation expected;
  private final List<DispatchableGenerator.State> units;
  private final List<List<Storage.BatteryState>> batteries;
  private final List<Situation.SwitchState> stands;
  private final Map<String, double[]> forecasts;

  private Measurements(RollingHorizon horizon, Situation expected) {
    this.horizon = horizon;
    this.expected = expected;
    units = new ArrayList<>(expected.units());
    batteries = new ArrayList<>(expected.batteries());
    stands = new ArrayList<>(expected.stands());
    forecasts = new TreeMap<>(expected.forecasts());
  }

  /** The result means nothing if the line has noted a mistake. */
  static Situation read(
      Field line, Situation expected, RollingHorizon horizon, ForecastColumns columns) {
    Measurements now = new Measurements(horizon, expected);
    entries(line.get("energy_kwh")).forEach(now::energy);
    entries(line.get("on")).forEach(now::commitment);
    entries(line.get("positions")).forEach(now::position);
    entries(line.get("forecast")).forEach(field -> now.forecast(field, columns));
    Field out = line.get("unavailable");
    Set<String> unavailable = out.isPresent() ? now.unavailable(out) : expected.unavailable();
    return new Situation(
        expected.period(), now.units, now.batteries, now.stands, unavailable, now.forecasts);
  }

  /** A null is a reading that is missing. */
  private static List<Field> entries(Field table) {
    return table.entries().stream().filter(Field::isPresent).toList();
  }

  private void energy(Field field) {
    StudyModel study = horizon.study;
    int found =
        find(field, field.key(), "storage", study.storage().stream().map(Device::name).toList());
    if (found < 0) {
      return;
    }
    Storage storage = study.storage().get(found);
    int device = study.devices().indexOf(storage);
    double[] plannedKwh =
        batteries.get(device).stream().mapToDouble(Storage.BatteryState::initialKwh).toArray();
    double[] kwh =
        field.isTable()
            ? byPhase(field, storage, plannedKwh)
            : spread(field.number(measurable(storage.capacityKwh())), storage, plannedKwh);
    List<Storage.BatteryState> measured = new ArrayList<>(batteries.get(device));
    for (int b = 0; b < kwh.length; b++) {
      Storage.BatteryState was = measured.get(b);
      if (Math.abs(kwh[b] - plannedKwh[b]) > SAME_KWH) {
        measured.set(
            b,
            new Storage.BatteryState(
                kwh[b], was.finalKwh(), was.lastDirection(), was.maxModeChanges()));
      }
    }
    batteries.set(device, measured);
  }

  private static Range measurable(double capacityKwh) {
    return Range.of(LEAST_SOC * capacityKwh, MOST_SOC * capacityKwh);
  }

  /** A battery that serves several phases has a share on each, as in the result files. */
  private static double[] byPhase(Field table, Storage storage, double[] plannedKwh) {
    List<String> phases = PlanViolation.phases(storage);
    double[] kwh = plannedKwh.clone();
    for (Field field : entries(table)) {
      int leg = find(field, field.key(), "phase", phases);
      double value = field.number(measurable(storage.capacityKwh() / phases.size()));
      if (leg >= 0 && kwh.length == 1) {
        kwh[0] += value - plannedKwh[0] / phases.size();
      } else if (leg >= 0) {
        kwh[leg] = value;
      }
    }
    return kwh;
  }

  /** The surprise in a total goes to the batteries by their room for it, so none is pushed over. */
  private static double[] spread(double totalKwh, Storage storage, double[] plannedKwh) {
    double plannedTotalKwh = Arrays.stream(plannedKwh).sum();
    double edgeKwh =
        storage.capacityKwh() * (totalKwh > plannedTotalKwh ? storage.maxSoc() : storage.minSoc());
    double way = (totalKwh - plannedTotalKwh) / (edgeKwh - plannedTotalKwh);
    boolean fits = way >= 0 && way <= 1;
    return Arrays.stream(plannedKwh)
        .map(
            kwh ->
                fits ? kwh + way * (edgeKwh * storage.share() - kwh) : totalKwh * storage.share())
        .toArray();
  }

  /** A change that was not planned has only just happened, unless it precedes the whole study. */
  private void commitment(Field field) {
    List<DispatchableGenerator> generators = horizon.study.generators();
    int found =
        find(field, field.key(), "generator", generators.stream().map(Device::name).toList());
    boolean on = field.is("1") || (!field.is("0") && field.flag(false));
    int device = found < 0 ? -1 : horizon.study.devices().indexOf(generators.get(found));
    if (device >= 0 && units.get(device).on() != on) {
      double hours = expected.period() == 0 ? Double.POSITIVE_INFINITY : 0;
      units.set(
          device,
          new DispatchableGenerator.State(
              on, hours, on ? OptionalDouble.empty() : OptionalDouble.of(0)));
    }
  }

  /** A move that was not planned comes out of the budget too, unless it precedes the study. */
  private void position(Field field) {
    int found =
        find(
            field,
            field.key(),
            "regulator or capacitor",
            horizon.switches.stream().map(Switch::name).toList());
    if (found < 0 || Math.abs(field.asNumber() - stands.get(found).position()) < 1e-9) {
      return;
    }
    Switch each = horizon.switches.get(found);
    int position = field.integer(each.min(), each.max(), 0);
    stands.set(
        found,
        expected.period() == 0
            ? new Situation.SwitchState(position, 0)
            : stands.get(found).movedTo(position));
  }

  private void forecast(Field field, ForecastColumns columns) {
    int found = find(field, field.key(), "profile column in use", columns.names());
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
    for (Field item : list.oneOrMore()) {
      int found = find(item, item.text(), "device", names);
      if (found >= 0) {
        unavailable.add(names.get(found));
      }
    }
    return unavailable;
  }

  /** The index of a name in any letter case, or -1 after noting the mistake. */
  private static int find(Field field, String name, String kind, List<String> names) {
    for (int i = 0; i < names.size(); i++) {
      if (names.get(i).equalsIgnoreCase(name)) {
        return i;
      }
    }
    field.reject("there is no such " + kind + Spelling.hintOrChoices(name, names));
    return -1;
  }
}
