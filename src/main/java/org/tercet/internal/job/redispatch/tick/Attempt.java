package org.tercet.internal.job.redispatch.tick;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.tercet.internal.device.Device;
import org.tercet.internal.device.EnergyStore;
import org.tercet.internal.job.redispatch.horizon.RollingHorizon;
import org.tercet.internal.objective.ObjectiveTerm;
import org.tercet.internal.opf.Optimiser;
import org.tercet.internal.opf.evaluate.CurveCaps;
import org.tercet.internal.opf.evaluate.Evaluation;
import org.tercet.internal.opf.evaluate.Evaluator;
import org.tercet.internal.opf.evaluate.FinalChargeTarget;
import org.tercet.internal.opf.search.OpfOptions;
import org.tercet.internal.opf.subproblem.ActiveSet;
import org.tercet.internal.opf.subproblem.Subproblem;
import org.tercet.internal.result.Ending;
import org.tercet.internal.result.IterationRecord;
import org.tercet.internal.study.StudyModel;

/** One try at improving a schedule. Its best so far can be taken at any moment, by any thread. */
final class Attempt {
  /** A missed kWh costs this many times what a kWh from a battery can be worth. */
  private static final double MISS_PENALTY = 20;

  private final Evaluator evaluator;
  private final boolean warm;
  private final List<int[]> active;
  private final OpfOptions options;
  private volatile Evaluation best;
  private volatile boolean abandoned;

  /**
   * Prepares the try.
   *
   * @param warm whether the start's own integers are worth trying first
   * @param active by period, as far as they are known: the limits likely to end at their bounds
   */
  Attempt(
      Evaluator evaluator, Evaluation start, boolean warm, List<int[]> active, OpfOptions options) {
    this.evaluator = evaluator;
    this.warm = warm;
    this.active = active;
    this.options = options.withStop(() -> abandoned || options.isStopped());
    best = start;
  }

  Evaluation best() {
    return best;
  }

  void abandon() {
    abandoned = true;
  }

  /**
   * Final charges and cars' sessions hold if they can. If they cost a limit of the network, they
   * give way instead.
   */
  Ending run() {
    ActiveSet activeSet = new ActiveSet(evaluator);
    for (int t = 0; t < Math.min(active.size(), evaluator.study().periods()); t++) {
      // A saved plan may be of a feeder file that has changed since.
      int count = evaluator.operatingLimits().count();
      activeSet.watch(t, Arrays.stream(active.get(t)).filter(limit -> limit < count).toArray());
    }
    if (warm && SingleStep.suits(evaluator, options) && landsAtOnce(activeSet)) {
      return Ending.CONVERGED;
    }
    Ending ending =
        Optimiser.improve(
            evaluator,
            CurveCaps.lowered(evaluator, best),
            warm,
            activeSet,
            options,
            better -> best = better);
    boolean mayYield = !targets(0).isEmpty() || hasDemand();
    if (ending == Ending.CONVERGED
        || ending == Ending.FEASIBLE
        || !mayYield
        || options.isStopped()) {
      return ending;
    }
    Evaluator yielding =
        yielding(new Subproblem(evaluator, best, activeSet, true).objectiveScale());
    Evaluation start = yielding.evaluate(best.schedule(), best.flows());
    Ending second =
        Optimiser.improve(
            yielding,
            start,
            true,
            activeSet,
            options,
            // The cost put on a car's shortfall only steers the search, and is no part of the
            // objective.
            better ->
                best =
                    hasDemand() ? evaluator.evaluate(better.schedule(), better.flows()) : better);
    return second == Ending.FAILED ? ending : second;
  }

  private boolean landsAtOnce(ActiveSet activeSet) {
    SingleStep.Landing landing =
        SingleStep.from(CurveCaps.lowered(evaluator, best), evaluator, activeSet, options)
            .orElse(null);
    if (landing == null || !(landing.optimal() || landing.improves(best))) {
      return false;
    }
    Evaluation exact = landing.exact();
    options
        .listener()
        .accept(
            new IterationRecord(
                1, exact.objective(), exact.objective(), exact.worstPu(), 1, false));
    best = exact;
    return landing.optimal();
  }

  /** The same study, with a cost for missing each final charge or session in place of the rule. */
  private Evaluator yielding(double objectiveScale) {
    StudyModel study = evaluator.study();
    double kwhEachPeriod =
        study.stepHours()
            * study.devices().stream()
                .filter(device -> device instanceof EnergyStore || mayGoWithout(device))
                .mapToDouble(Device::ratedKw)
                .sum();
    double costPerKwh = MISS_PENALTY * objectiveScale / kwhEachPeriod;
    double weight = study.objective().weight(ObjectiveTerm.SHEDDING);
    List<Device> devices =
        RollingHorizon.withoutFinalCharges(study).devices().stream()
            .map(device -> weight > 0 ? device.yielding(costPerKwh / weight) : device)
            .toList();
    return evaluator.withTargets(study.withDevices(devices), targets(costPerKwh));
  }

  private boolean hasDemand() {
    return evaluator.study().devices().stream().anyMatch(Attempt::mayGoWithout);
  }

  private static boolean mayGoWithout(Device device) {
    return !device.yielding(1).equals(device);
  }

  private List<FinalChargeTarget> targets(double costPerKwh) {
    List<FinalChargeTarget> targets = new ArrayList<>();
    List<Device> devices = evaluator.study().devices();
    for (int d = 0; d < devices.size(); d++) {
      if (devices.get(d) instanceof EnergyStore store) {
        for (int b = 0; b < store.finalTargetsKwh().size(); b++) {
          OptionalDouble kwh = store.finalTargetsKwh().get(b);
          if (kwh.isPresent()) {
            targets.add(new FinalChargeTarget(store, d, b, kwh.getAsDouble(), costPerKwh));
          }
        }
      }
    }
    return targets;
  }
}
