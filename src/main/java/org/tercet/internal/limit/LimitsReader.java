package org.tercet.internal.limit;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Range;
import org.tercet.internal.io.feeder.FeederIndex;
import org.tercet.internal.io.feeder.ReadContext;
import org.tercet.internal.io.profile.SeriesReader;
import org.tercet.internal.network.Branch;
import org.tercet.internal.network.Bus;
import org.tercet.internal.text.Listing;

/** Reads {@code limits}, and the limits under {@code grid}. */
public final class LimitsReader {
  public static final List<String> KEYS =
      List.of(
          "voltage_pu",
          "measure",
          "buses",
          "exempt_buses",
          "neutral_pu",
          "unbalance_percent",
          "ampacity",
          "exempt_branches",
          "kva");
  public static final List<String> BUS_KEYS = List.of("name", "base_kv", "voltage_pu", "measure");

  private static final Range VOLTAGE = Range.of(0, 2);

  /** Base voltages within this share of each other are one level; 13.2 and 13.8 kV are two. */
  private static final double SAME_LEVEL = 0.02;

  private LimitsReader() {}

  /** Call this after the regulators are read, since one may turn a line into a transformer. */
  public static Limits read(Field limits, Field grid, ReadContext context) {
    FeederIndex feeder = context.feeder();
    VoltageLimit usual = voltage(limits.keys(KEYS), VoltageLimit.STANDARD);
    Map<String, VoltageLimit> byBus = new LinkedHashMap<>();
    for (Field entry : limits.get("buses").items()) {
      if (!entry.keys(BUS_KEYS).get("measure").isPresent()) {
        entry.get("voltage_pu").require();
      }
      for (Bus bus : buses(entry, feeder)) {
        byBus.put(bus.name(), voltage(entry, byBus.getOrDefault(bus.name(), usual)));
      }
    }
    Set<String> exempt = new LinkedHashSet<>();
    for (Field name : limits.get("exempt_buses").oneOrMore()) {
      feeder.buses(name).forEach(bus -> exempt.add(bus.name()));
    }
    SeriesReader horizon = context.horizon();
    return new Limits(
        limits.place(),
        usual,
        byBus,
        exempt,
        neutral(limits.get("neutral_pu"), feeder),
        limits.get("unbalance_percent").number(Range.above(0, 100), Double.POSITIVE_INFINITY),
        ampacity(limits.get("ampacity"), limits.get("exempt_branches"), context),
        byBranch(limits.get("kva"), context),
        new SourceLimits(
            horizon.series(grid.get("max_kva"), Range.POSITIVE, SourceLimits.UNLIMITED),
            horizon.series(grid.get("max_import_kw"), Range.NOT_NEGATIVE, SourceLimits.UNLIMITED),
            horizon.series(grid.get("max_export_kw"), Range.NOT_NEGATIVE, SourceLimits.UNLIMITED)));
  }

  /** A table's {@code voltage_pu} and {@code measure}, laid over a limit. */
  private static VoltageLimit voltage(Field table, VoltageLimit otherwise) {
    Field band = table.get("voltage_pu");
    double min = otherwise.minPu();
    double max = otherwise.maxPu();
    if (band.isList() && band.items().size() == 2) {
      min = band.items().get(0).number(VOLTAGE);
      max = band.items().get(1).number(VOLTAGE);
    } else if (band.isPresent()) {
      band.expected("the lowest and the highest voltage, such as [0.95, 1.05]");
    }
    if (band.isPresent() && min >= max) {
      band.reject("the lowest voltage comes first, and must be below the highest");
    }
    return new VoltageLimit(min, max, table.get("measure").choice(otherwise.measure()));
  }

  private static List<Bus> buses(Field entry, FeederIndex feeder) {
    Field name = entry.get("name");
    Field level = entry.get("base_kv");
    if (name.isPresent() == level.isPresent()) {
      entry.reject("give either name or base_kv");
      return List.of();
    }
    if (name.isPresent()) {
      return name.oneOrMore().stream().flatMap(each -> feeder.buses(each).stream()).toList();
    }
    double kv = level.number(Range.POSITIVE);
    List<Bus> all = feeder.network().buses();
    List<Bus> found =
        all.stream().filter(bus -> Math.abs(bus.baseKv() / kv - 1) <= SAME_LEVEL).toList();
    if (found.isEmpty() && feeder.isRead() && !Double.isNaN(kv)) {
      List<String> levels =
          all.stream().map(Bus::baseKv).sorted().map(Listing::figure).distinct().limit(12).toList();
      level.reject(
          "no bus has this base, which is line to line; the feeder has "
              + String.join(", ", levels)
              + " kV");
    }
    return found;
  }

  private static double neutral(Field field, FeederIndex feeder) {
    if (field.isPresent()
        && feeder.isRead()
        && feeder.network().buses().stream()
            .allMatch(bus -> feeder.neutrals().of(bus.name()) == 0)) {
      field.warn("the feeder has no neutral conductor apart from ground, so this limits nothing");
    }
    return field.number(Range.above(0, 1), Double.POSITIVE_INFINITY);
  }

  private static Map<String, Double> ampacity(Field ampacity, Field exempt, ReadContext context) {
    Set<String> spared = new HashSet<>();
    for (Field name : exempt.oneOrMore()) {
      context.feeder().branches(name).forEach(branch -> spared.add(branch.id()));
    }
    Map<String, Double> amps = new LinkedHashMap<>();
    if (ampacity.isTable()) {
      amps = byBranch(ampacity, context);
    } else if (ampacity.isList() || !Double.isNaN(ampacity.asNumber())) {
      ampacity.expected("true, false, or amperes by branch such as {line1: 400}");
    } else if (ampacity.flag(false)) {
      for (Branch branch : context.network().branches()) {
        if (branch.ampacityAmps() > 0 && !spared.contains(branch.id())) {
          amps.put(context.changes().idOf(branch), branch.ampacityAmps());
        }
      }
      if (amps.isEmpty()) {
        ampacity.warn(
            "the feeder rates no "
                + (spared.isEmpty() ? "" : "other ")
                + "branch, so no current is limited");
      }
      return amps;
    }
    if (!spared.isEmpty()) {
      exempt.warn("this has no effect without 'ampacity: true'");
    }
    return amps;
  }

  private static Map<String, Double> byBranch(Field table, ReadContext context) {
    Map<String, Double> limits = new LinkedHashMap<>();
    for (Field entry : table.entries()) {
      double limit = entry.number(Range.POSITIVE);
      context
          .feeder()
          .element(Branch.class, entry.key(), entry)
          .ifPresent(
              branch -> {
                if (limits.put(context.changes().idOf(branch), limit) != null) {
                  entry.reject(branch.id() + " is listed twice");
                }
              });
    }
    return limits;
  }
}
