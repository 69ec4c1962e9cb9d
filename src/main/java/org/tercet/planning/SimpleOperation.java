package org.tercet.planning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.tercet.opf.exact.Evaluator;
import org.tercet.opf.model.Lever;
import org.tercet.powerflow.Diverged;
import org.tercet.powerflow.Solution;
import org.tercet.result.Dispatch;
import org.tercet.result.Schedule;
import org.tercet.study.Storage;
import org.tercet.study.Study;
import org.tercet.study.Switching;

/**
 * A day run without an optimiser. Devices stand idle, batteries only make up their self-discharge,
 * and a listed tap or capacitor moves only while that eases a broken limit.
 */
final class SimpleOperation {
  private final Evaluator evaluator;
  private final Customers customers;
  private final Map<Lever, Switching> switches = new LinkedHashMap<>();
  private final List<Dispatch> dispatches = new ArrayList<>();
  private final List<Solution> flows = new ArrayList<>();

  /** Throws {@link Collapse} if some period has no power flow. */
  SimpleOperation(Evaluator evaluator, Customers customers, String dayName) {
    this.evaluator = evaluator;
    this.customers = customers;
    Study study = evaluator.study();
    for (Lever lever : evaluator.equipment().levers()) {
      if (lever instanceof Lever.TapPosition tap) {
        switches.put(lever, study.regulators().get(tap.regulator()).switching());
      } else if (lever instanceof Lever.CapacitorSteps bank) {
        switches.put(lever, study.capacitors().get(bank.capacitor()).switching());
      }
    }
    for (int t = 0; t < study.periods(); t++) {
      Dispatch dispatch = resting(study, t);
      for (Lever lever : t == 0 ? Set.<Lever>of() : switches.keySet()) {
        lever.set(dispatch, lever.get(dispatches.get(t - 1)));
      }
      try {
        flows.add(ease(t, dispatch, first(t, dispatch)));
      } catch (Diverged diverged) {
        throw new Collapse(dayName + ", period " + (t + 1), diverged);
      }
      dispatches.add(dispatch);
    }
  }

  Schedule schedule() {
    return new Schedule(dispatches);
  }

  List<Solution> flows() {
    return flows;
  }

  private static Dispatch resting(Study study, int period) {
    Dispatch dispatch = Dispatch.idle(study, period);
    for (int d = 0; d < study.devices().size(); d++) {
      if (study.devices().get(d) instanceof Storage storage) {
        double[] kw = dispatch.kw()[d];
        double perKwh =
            (1 - storage.retention(study.stepHours()))
                / (study.stepHours() * storage.chargeEfficiency());
        int batteries = storage.batteries().size();
        Arrays.setAll(
            kw,
            leg ->
                -perKwh
                    * storage.batteries().get(leg % batteries).initialKwh()
                    * batteries
                    / kw.length);
      }
    }
    return dispatch;
  }

  /** A feeder that collapses where the switches stand may yet hold with all of them raised. */
  private Solution first(int period, Dispatch dispatch) {
    try {
      return evaluator
          .flow()
          .solve(evaluator.point(period, dispatch), period == 0 ? null : flows.get(period - 1));
    } catch (Diverged diverged) {
      switches.forEach((lever, switching) -> lever.set(dispatch, switching.max()));
      return evaluator.flow().solve(evaluator.point(period, dispatch));
    }
  }

  /** Steps one switch at a time, until the limits hold or no step helps. */
  private Solution ease(int period, Dispatch dispatch, Solution start) {
    Solution best = start;
    double strain = customers.strain(best);
    double before = Double.POSITIVE_INFINITY;
    while (strain < before) {
      before = strain;
      for (Map.Entry<Lever, Switching> entry : switches.entrySet()) {
        Lever lever = entry.getKey();
        for (int step : new int[] {1, -1}) {
          int end = step > 0 ? entry.getValue().max() : entry.getValue().min();
          while (strain > 0 && lever.get(dispatch) != end) {
            lever.set(dispatch, lever.get(dispatch) + step);
            Optional<Solution> tried = attempt(period, dispatch, best);
            double next = tried.map(customers::strain).orElse(strain);
            if (next >= strain) {
              lever.set(dispatch, lever.get(dispatch) - step);
              break;
            }
            best = tried.orElseThrow();
            strain = next;
          }
        }
      }
    }
    return best;
  }

  private Optional<Solution> attempt(int period, Dispatch dispatch, Solution near) {
    try {
      return Optional.of(evaluator.flow().solve(evaluator.point(period, dispatch), near));
    } catch (Diverged diverged) {
      return Optional.empty();
    }
  }
}
