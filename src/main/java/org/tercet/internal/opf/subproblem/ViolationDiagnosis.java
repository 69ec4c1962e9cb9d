package org.tercet.internal.opf.subproblem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tercet.internal.device.ControlVariable;
import org.tercet.internal.device.Device;
import org.tercet.internal.device.Dispatch;
import org.tercet.internal.device.EnergyStore;
import org.tercet.internal.device.Site;
import org.tercet.internal.limit.LimitKind;
import org.tercet.internal.limit.LimitValue;
import org.tercet.internal.limit.OperatingLimit;
import org.tercet.internal.limit.OperatingLimits;
import org.tercet.internal.opf.equipment.EquipmentModel;
import org.tercet.internal.opf.evaluate.Evaluation;
import org.tercet.internal.opf.evaluate.Evaluator;
import org.tercet.internal.powerflow.Diverged;
import org.tercet.internal.powerflow.Quantity;
import org.tercet.internal.powerflow.QuantityWeights;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.result.LimitDiagnosis;

/** Says, for each place where a limit is broken, what could help and why it does not. */
public final class ViolationDiagnosis {
  /** Each explanation costs a few power flows, and nobody reads more. */
  private static final int MOST_EXPLAINED = 8;

  private static final int MOST_HELPERS = 8;

  /** A control whose whole range does less than this share of the best one's is no helper. */
  private static final double LEAST_EFFECT = 0.05;

  /**
   * The share of its range by which a power is moved, to see which other limit that would break.
   */
  private static final double TRIAL_SHARE = 0.01;

  private ViolationDiagnosis() {}

  private record LimitAtPlace(LimitKind kind, String where) {}

  /** The worst first. */
  public static List<LimitDiagnosis> of(
      Evaluator evaluator, Evaluation at, List<LimitValue> violations) {
    Map<LimitAtPlace, List<LimitValue>> byPlace = new LinkedHashMap<>();
    for (LimitValue reading : violations) {
      byPlace
          .computeIfAbsent(
              new LimitAtPlace(reading.limit(), reading.where()), key -> new ArrayList<>())
          .add(reading);
    }
    VoltageCauses causes = new VoltageCauses(evaluator);
    List<Map.Entry<OperatingLimit, LimitDiagnosis>> found = new ArrayList<>();
    for (int index = 0;
        !byPlace.isEmpty() && index < evaluator.operatingLimits().count();
        index++) {
      OperatingLimit limit = evaluator.operatingLimits().get(index);
      List<LimitValue> readings = byPlace.remove(new LimitAtPlace(limit.kind(), limit.where()));
      if (readings != null) {
        LimitValue worst =
            Collections.max(readings, Comparator.comparingDouble(LimitValue::excess));
        found.add(
            Map.entry(
                limit,
                new LimitDiagnosis(
                    worst,
                    readings.stream().map(LimitValue::period).distinct().toList(),
                    causes.of(limit, worst, at.flow(worst.period())),
                    false,
                    List.of())));
      }
    }
    found.sort(
        Comparator.comparingDouble(
            entry -> -entry.getValue().worst().excess() / entry.getKey().base()));
    List<LimitDiagnosis> diagnoses = new ArrayList<>();
    for (Map.Entry<OperatingLimit, LimitDiagnosis> entry : found) {
      LimitDiagnosis bare = entry.getValue();
      diagnoses.add(
          diagnoses.size() < MOST_EXPLAINED
              ? new LimitDiagnosis(
                  bare.worst(),
                  bare.periods(),
                  bare.cause(),
                  true,
                  helpers(evaluator, at, entry.getKey(), bare.worst().period()))
              : bare);
    }
    return diagnoses;
  }

  private static List<LimitDiagnosis.Remedy> helpers(
      Evaluator evaluator, Evaluation at, OperatingLimit limit, int period) {
    EquipmentModel equipment = evaluator.equipment();
    LinearisedPeriod model = new LinearisedPeriod(evaluator, at, period);
    QuantityWeights excess = new QuantityWeights();
    for (Quantity leg : limit.legs()) {
      excess.add(
          leg, limit.legs().size() == 1 ? limit.perUnit() * limit.factor() : model.flow.value(leg));
    }
    double[] slopes = model.controlSlopes(excess);
    double[] effects = new double[slopes.length];
    Arrays.setAll(effects, k -> Math.abs(slopes[k]) * equipment.range(k, period));
    // A device that cannot move the quantity at all still shows a slope of rounding error.
    double least = Math.max(1e-9, LEAST_EFFECT * Arrays.stream(effects).max().orElse(0));
    return IntStream.range(0, effects.length)
        .filter(k -> effects[k] >= least)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -effects[k]))
        .limit(MOST_HELPERS)
        .map(k -> helper(evaluator, at, limit, period, k, slopes[k] < 0))
        .toList();
  }

  private static LimitDiagnosis.Remedy helper(
      Evaluator evaluator,
      Evaluation at,
      OperatingLimit limit,
      int period,
      int index,
      boolean rising) {
    EquipmentModel equipment = evaluator.equipment();
    ControlVariable control = equipment.controls().get(index);
    String name = equipment.owner(index);

    String help = rising ? "step up" : "step down";
    if (control instanceof ControlVariable.Power power) {
      Device device = equipment.study().devices().get(power.device());
      Site site = device.site();
      if (power.legs() < site.legs().size()) {
        name += " phase " + site.legNames().get(power.firstLeg());
      }
      boolean absorbs = power.reactive() || device instanceof EnergyStore;

      boolean draws =
          IntStream.range(0, equipment.study().periods()).anyMatch(t -> device.idleKw(t) < 0);
      help =
          draws && !power.reactive()
              ? (rising ? "draw less kW" : "draw more kW")
              : (rising ? "give more " : absorbs ? "absorb more " : "give less ")
                  + (power.reactive() ? "kvar" : "kW");
    } else if (control instanceof ControlVariable.Shed) {
      help = rising ? "be shed further" : "draw more";
    }
    String obstacle =
        equipment
            .obstacle(at.schedule(), period, index, rising)
            .or(() -> otherLimit(evaluator, at, limit, period, index, rising))
            .orElse("");
    return new LimitDiagnosis.Remedy(name, help, obstacle);
  }

  /** Tries a small move in the exact power flow, and names the limit that it takes furthest out. */
  private static Optional<String> otherLimit(
      Evaluator evaluator,
      Evaluation at,
      OperatingLimit limit,
      int period,
      int index,
      boolean rising) {
    ControlVariable control = evaluator.equipment().controls().get(index);
    double step =
        control instanceof ControlVariable.Position
            ? 1
            : TRIAL_SHARE * evaluator.equipment().range(index, period);
    Dispatch moved = copy(at.schedule().at(period));
    control.set(moved, control.get(moved) + (rising ? step : -step));
    FlowSolution now = at.flow(period);
    FlowSolution then;
    try {
      then = evaluator.flow().solve(evaluator.studyFlow().apply(now.point(), period, moved), now);
    } catch (Diverged e) {
      return Optional.of("the power flow would diverge");
    }
    OperatingLimits limits = evaluator.operatingLimits().at(period);
    double[] before = limits.excessesPu(now::value);
    double[] after = limits.excessesPu(then::value);
    // A trace of harm elsewhere is no reason to forgo a far greater gain here.
    double gain = limit.excessPu(now::value) - limit.excessPu(then::value);
    double leastHarm = Math.max(OperatingLimit.TOLERANCE_PU, OperatingLimits.GROUP_SHARE * gain);
    return IntStream.range(0, after.length)
        .filter(k -> after[k] > Math.max(0, before[k]) + leastHarm)
        .boxed()
        .max(Comparator.comparingDouble(k -> after[k]))
        .map(
            k ->
                "that would %s the %s limit at %s"
                    .formatted(
                        before[k] > OperatingLimit.TOLERANCE_PU ? "further break" : "break",
                        limits.get(k).kind().noun(),
                        limits.get(k).where()));
  }

  private static Dispatch copy(Dispatch of) {
    return new Dispatch(
        Stream.of(of.kw()).map(double[]::clone).toArray(double[][]::new),
        Stream.of(of.kvar()).map(double[]::clone).toArray(double[][]::new),
        of.on(),
        of.positions().clone(),
        of.shed().clone());
  }
}
