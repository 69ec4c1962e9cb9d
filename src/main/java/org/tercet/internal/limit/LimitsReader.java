package org.tercet.internal.limit;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Range;
import org.tercet.internal.io.feeder.ReadContext;
import org.tercet.internal.network.Branch;

/** Reads {@code limits}, and the limits under {@code grid}. */
public final class LimitsReader {
  public static final List<String> KEYS =
      List.of("voltage_pu", "exempt_buses", "unbalance_percent", "ampacity");

  private static final Range VOLTAGE = Range.of(0, 2);

  private LimitsReader() {}

  /** Call this after the regulators are read, since one may turn a line into a transformer. */
  public static Limits read(Field limits, Field grid, ReadContext context) {
    Field voltage = limits.keys(KEYS).get("voltage_pu");
    double min = 0.95;
    double max = 1.05;
    if (voltage.isList() && voltage.items().size() == 2) {
      min = voltage.items().get(0).number(VOLTAGE);
      max = voltage.items().get(1).number(VOLTAGE);
    } else if (voltage.isPresent()) {
      voltage.expected("the lowest and the highest voltage, such as [0.95, 1.05]");
    }
    if (min >= max) {
      voltage.reject("the lowest voltage comes first, and must be below the highest");
    }
    Set<String> exempt = new LinkedHashSet<>();
    for (Field bus : limits.get("exempt_buses").oneOrMore()) {
      context.feeder().bus(bus.text(), bus).ifPresent(found -> exempt.add(found.name()));
    }
    double unbalance =
        limits.get("unbalance_percent").number(Range.above(0, 100), Double.POSITIVE_INFINITY);
    return new Limits(
        limits.place(),
        min,
        max,
        exempt,
        unbalance,
        ampacity(limits.get("ampacity"), context),
        grid.get("max_kva").number(Range.POSITIVE, Double.POSITIVE_INFINITY),
        grid.get("max_export_kw").number(Range.NOT_NEGATIVE, Double.POSITIVE_INFINITY));
  }

  private static Map<String, Double> ampacity(Field ampacity, ReadContext context) {
    Map<String, Double> amps = new LinkedHashMap<>();
    if (ampacity.isTable()) {
      for (Field entry : ampacity.entries()) {
        double limit = entry.number(Range.POSITIVE);
        context
            .feeder()
            .element(Branch.class, entry.key(), entry)
            .ifPresent(
                branch -> {
                  if (amps.put(context.changes().idOf(branch), limit) != null) {
                    entry.reject(branch.id() + " is listed twice");
                  }
                });
      }
    } else if (ampacity.isList() || !Double.isNaN(ampacity.asNumber())) {
      ampacity.expected("true, false, or amperes by branch such as {line1: 400}");
    } else if (ampacity.flag(false)) {
      List<Branch> rated =
          context.network().branches().stream()
              .filter(branch -> branch.ampacityAmps() > 0)
              .toList();
      rated.forEach(branch -> amps.put(context.changes().idOf(branch), branch.ampacityAmps()));
      if (rated.isEmpty()) {
        ampacity.warn("the feeder rates no branch, so no current is limited");
      }
    }
    return amps;
  }
}
