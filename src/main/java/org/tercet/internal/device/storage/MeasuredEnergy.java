package org.tercet.internal.device.storage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tercet.internal.device.Readings;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Range;

/** Lays a measured energy over the one that a battery was planned to have. */
final class MeasuredEnergy {
  /** No meter is further out than these shares of the capacity; such a value is a slip. */
  private static final double LEAST_SOC = -0.1;

  private static final double MOST_SOC = 2;

  /** An energy this near to the planned one is that one, after a trip through decimal text. */
  private static final double SAME_KWH = 1e-6;

  private MeasuredEnergy() {}

  /** The value is a total, or a table by phase. */
  static Storage read(Field field, Storage storage) {
    double[] plannedKwh =
        storage.batteries().stream().mapToDouble(BatteryState::initialKwh).toArray();
    double[] kwh =
        field.isTable()
            ? byPhase(field, storage, plannedKwh)
            : spread(field.number(measurable(storage.capacityKwh())), storage, plannedKwh);
    List<BatteryState> measured = new ArrayList<>(storage.batteries());
    for (int b = 0; b < kwh.length; b++) {
      if (Math.abs(kwh[b] - plannedKwh[b]) > SAME_KWH) {
        measured.set(b, measured.get(b).withEnergy(kwh[b]));
      }
    }
    return storage.withBatteries(measured);
  }

  private static Range measurable(double capacityKwh) {
    return Range.of(LEAST_SOC * capacityKwh, MOST_SOC * capacityKwh);
  }

  /** A battery that serves several phases has a share on each, as in the result files. */
  private static double[] byPhase(Field table, Storage storage, double[] plannedKwh) {
    List<String> phases = storage.site().legNames();
    double[] kwh = plannedKwh.clone();
    for (Field field : Readings.present(table)) {
      int leg = Readings.find(field, field.key(), "phase", phases);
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
}
