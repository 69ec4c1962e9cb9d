package org.tercet.opf.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.tercet.opf.exact.Evaluation;
import org.tercet.opf.exact.Evaluator;
import org.tercet.opf.exact.Gauge;
import org.tercet.opf.model.EquipmentModel;
import org.tercet.opf.model.Lever;
import org.tercet.powerflow.Quantity;
import org.tercet.powerflow.Weights;
import org.tercet.result.LimitKind;
import org.tercet.result.Reading;
import org.tercet.result.Schedule;
import org.tercet.result.Shortfall;
import org.tercet.study.Site;
import org.tercet.study.Storage;

/** Says, for each place where a limit is broken, what could help and why it does not. */
public final class Shortfalls {
  /** Each explanation costs a sweep, and nobody reads more. */
  private static final int MOST_EXPLAINED = 20;

  private static final int MOST_HELPERS = 8;

  /** A lever whose whole range does less than this share of the best one's is no helper. */
  private static final double LEAST_EFFECT = 0.05;

  private Shortfalls() {}

  private record Place(LimitKind kind, String where) {}

  /** The worst first. */
  public static List<Shortfall> of(Evaluator evaluator, Evaluation at, List<Reading> violations) {
    Map<Place, List<Reading>> byPlace = new LinkedHashMap<>();
    for (Reading reading : violations) {
      byPlace
          .computeIfAbsent(new Place(reading.limit(), reading.where()), key -> new ArrayList<>())
          .add(reading);
    }
    List<Map.Entry<Gauge, Shortfall>> found = new ArrayList<>();
    for (int index = 0; !byPlace.isEmpty() && index < evaluator.gauges().count(); index++) {
      Gauge gauge = evaluator.gauges().get(index);
      List<Reading> readings = byPlace.remove(new Place(gauge.kind(), gauge.where()));
      if (readings != null) {
        Reading worst = Collections.max(readings, Comparator.comparingDouble(Reading::excess));
        found.add(
            Map.entry(
                gauge,
                new Shortfall(
                    worst, readings.stream().map(Reading::period).distinct().toList(), List.of())));
      }
    }
    found.sort(
        Comparator.comparingDouble(
            entry -> -entry.getValue().worst().excess() / entry.getKey().base()));
    List<Shortfall> shortfalls = new ArrayList<>();
    for (Map.Entry<Gauge, Shortfall> entry : found) {
      Shortfall bare = entry.getValue();
      shortfalls.add(
          shortfalls.size() < MOST_EXPLAINED
              ? new Shortfall(
                  bare.worst(),
                  bare.periods(),
                  helpers(evaluator, at, entry.getKey(), bare.worst().period()))
              : bare);
    }
    return shortfalls;
  }

  private static List<Shortfall.Helper> helpers(
      Evaluator evaluator, Evaluation at, Gauge gauge, int period) {
    EquipmentModel equipment = evaluator.equipment();
    PeriodModel model = new PeriodModel(evaluator, at, period);
    Weights excess = new Weights();
    for (Quantity leg : gauge.legs()) {
      excess.add(
          leg, gauge.legs().size() == 1 ? gauge.perUnit() * gauge.factor() : model.flow.value(leg));
    }
    double[] slopes = model.leverSlopes(excess);
    double[] effects = new double[slopes.length];
    Arrays.setAll(effects, k -> Math.abs(slopes[k]) * equipment.range(k, period));
    // A device that cannot move the quantity at all still shows a slope of rounding error.
    double least = Math.max(1e-9, LEAST_EFFECT * Arrays.stream(effects).max().orElse(0));
    return IntStream.range(0, effects.length)
        .filter(k -> effects[k] >= least)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -effects[k]))
        .limit(MOST_HELPERS)
        .map(k -> helper(equipment, at.schedule(), period, k, slopes[k] < 0))
        .toList();
  }

  private static Shortfall.Helper helper(
      EquipmentModel equipment, Schedule schedule, int period, int index, boolean rising) {
    Lever lever = equipment.levers().get(index);
    String name = equipment.owner(index);
    String otherwise = "that would break another limit";
    String help = rising ? "step up" : "step down";
    if (lever instanceof Lever.Power power) {
      Site site = equipment.study().devices().get(power.device()).site();
      if (power.legs() < site.legs().size()) {
        name += " phase " + "abc".charAt(site.legs().get(power.firstLeg()).from() - 1);
      } else if (power.legs() > 1) {
        otherwise = "the phases move together, and " + otherwise;
      }
      boolean absorbs =
          power.reactive() || equipment.study().devices().get(power.device()) instanceof Storage;
      help =
          (rising ? "give more " : absorbs ? "absorb more " : "give less ")
              + (power.reactive() ? "kvar" : "kW");
    } else if (lever instanceof Lever.Shed) {
      help = rising ? "be shed further" : "draw more";
    }
    return new Shortfall.Helper(
        name, help, equipment.obstacle(schedule, period, index, rising).orElse(otherwise));
  }
}
