package org.tercet.internal.job.planning.operation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.tercet.internal.device.ControlVariable;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.Dispatch;
import org.tercet.internal.device.Switching;
import org.tercet.internal.device.storage.Storage;
import org.tercet.internal.opf.evaluate.Evaluator;
import org.tercet.internal.powerflow.Diverged;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.study.StudyModel;

/**
 * A day run without an optimiser. Devices stand idle, batteries only make up their self-discharge,
 * and a listed tap or capacitor moves only while that eases a broken limit.
 */
public final class SimpleOperation {
  private final Evaluator evaluator;
  private final Customers customers;
  private final Map<ControlVariable, Switching> switches = new LinkedHashMap<>();
  private final List<Dispatch> dispatches = new ArrayList<>();
  private final List<FlowSolution> flows = new ArrayList<>();

  /** Throws {@link Collapse} if some period has no power flow. */
  public SimpleOperation(Evaluator evaluator, Customers customers, String dayName) {
    this.evaluator = evaluator;
    this.customers = customers;
    StudyModel study = evaluator.study();
    for (ControlVariable control : evaluator.equipment().controls()) {
      if (control instanceof ControlVariable.Position position) {
        switches.put(control, study.switched().get(position.index()).switching());
      }
    }
    for (int t = 0; t < study.periods(); t++) {
      Dispatch dispatch = resting(study, t);
      for (ControlVariable control : t == 0 ? Set.<ControlVariable>of() : switches.keySet()) {
        control.set(dispatch, control.get(dispatches.get(t - 1)));
      }
      try {
        flows.add(ease(t, dispatch, first(t, dispatch)));
      } catch (Diverged diverged) {
        throw new Collapse(dayName + ", period " + (t + 1), diverged);
      }
      dispatches.add(dispatch);
    }
  }

  public DeviceSchedule schedule() {
    return new DeviceSchedule(dispatches);
  }

  public List<FlowSolution> flows() {
    return flows;
  }

  private static Dispatch resting(StudyModel study, int period) {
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
  private FlowSolution first(int period, Dispatch dispatch) {
    try {
      return evaluator
          .flow()
          .solve(evaluator.point(period, dispatch), period == 0 ? null : flows.get(period - 1));
    } catch (Diverged diverged) {
      switches.forEach((control, switching) -> control.set(dispatch, switching.max()));
      return evaluator.flow().solve(evaluator.point(period, dispatch));
    }
  }

  /** Steps one switch at a time, until the limits hold or no step helps. */
  private FlowSolution ease(int period, Dispatch dispatch, FlowSolution start) {
    FlowSolution best = start;
    double strain = customers.strain(period, best);
    double before = Double.POSITIVE_INFINITY;
    while (strain < before) {
      before = strain;
      for (Map.Entry<ControlVariable, Switching> entry : switches.entrySet()) {
        ControlVariable control = entry.getKey();
        for (int step : new int[] {1, -1}) {
          int end = step > 0 ? entry.getValue().max() : entry.getValue().min();
          while (strain > 0 && control.get(dispatch) != end) {
            control.set(dispatch, control.get(dispatch) + step);
            Optional<FlowSolution> tried = attempt(period, dispatch, best);
            double next = tried.map(flow -> customers.strain(period, flow)).orElse(strain);
            if (next >= strain) {
              control.set(dispatch, control.get(dispatch) - step);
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

  private Optional<FlowSolution> attempt(int period, Dispatch dispatch, FlowSolution near) {
    try {
      return Optional.of(evaluator.flow().solve(evaluator.point(period, dispatch), near));
    } catch (Diverged diverged) {
      return Optional.empty();
    }
  }
}
