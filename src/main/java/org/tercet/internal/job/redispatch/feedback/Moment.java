package org.tercet.internal.job.redispatch.feedback;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.device.CarriedPlan;
import org.tercet.internal.device.Device;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.Dispatch;
import org.tercet.internal.job.redispatch.horizon.RollingHorizon;
import org.tercet.internal.job.redispatch.horizon.RollingPlan;
import org.tercet.internal.job.redispatch.horizon.Situation;
import org.tercet.internal.job.redispatch.line.Measurements;
import org.tercet.internal.opf.evaluate.LocalControlStart;
import org.tercet.internal.opf.evaluate.StudyFlow;
import org.tercet.internal.powerflow.Diverged;
import org.tercet.internal.powerflow.OperatingPoint;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.powerflow.solve.PowerFlowSolver;
import org.tercet.internal.study.StudyModel;

/**
 * The feeder at one instant, with nothing settling: what its meters see.
 *
 * @param window a study whose first period has the loads of that instant
 * @param positions of the regulators and capacitors that the study does not list
 */
public record Moment(StudyModel window, LocalControlStart positions, Dispatch dispatch) {

  /**
   * As a line is sent, by the model. The setpoints and loads are still those of the period before,
   * unless the period has been answered. Outages, positions and outputs are as the line says.
   */
  public static Moment of(RollingHorizon horizon, RollingPlan last, Measurements line) {
    Situation at = line.situation();
    boolean again = last.answers(at.period());
    int period = again ? at.period() : Math.max(0, at.period() - 1);
    Situation planned = last.situationAt(horizon.study(), period);
    List<Situation.StepState> steps = new ArrayList<>(at.steps());
    for (int s = 0; again && s < steps.size(); s++) {
      if (!line.measuresPosition(s)) {
        steps.set(s, steps.get(s).movedTo(last.positions().get(0)[s]));
      }
    }
    Situation now =
        (period == at.period() ? at : planned.withOutages(at.outages())).withSteps(steps);
    StudyModel window = horizon.window(now, 1);
    DeviceSchedule schedule = DeviceSchedule.idle(window);
    if (again || at.period() > 0) {
      StudyModel was = horizon.window(planned, 1);
      follow(new CarriedPlan(List.of(last.dispatch(was, period)), was, window, schedule), window);
    }
    Dispatch dispatch = schedule.at(0);
    for (int d : line.measuredDevices()) {
      OptionalDouble kw = at.devices().get(d).initialKw();
      if (kw.isPresent() && window.devices().get(d).isInService(0)) {
        dispatch.set(d, kw.getAsDouble(), kw.getAsDouble() == 0 ? 0 : dispatch.totalKvar(d));
      }
    }
    return new Moment(window, horizon.unlisted(now), dispatch);
  }

  /** Renewables give what they have, and other devices in service keep their setpoints. */
  private static void follow(CarriedPlan plan, StudyModel window) {
    Dispatch issued = plan.planned().get(0);
    Dispatch now = plan.schedule().at(0);
    for (int d = 0; d < window.devices().size(); d++) {
      Device device = window.devices().get(d);
      if (device.isRenewable()) {
        device.follow(plan, d);
      } else if (device.isInService(0)) {
        now.kw()[d] = issued.kw()[d].clone();
        now.kvar()[d] = issued.kvar()[d].clone();
      }
    }
    System.arraycopy(issued.shed(), 0, now.shed(), 0, now.shed().length);
  }

  /** Empty if there is no power flow. It reuses a compiled one that fits. */
  public Optional<FlowSolution> flow(@Nullable PowerFlowSolver compiled) {
    StudyFlow flow = new StudyFlow(window, compiled);
    OperatingPoint point =
        flow.conditions(0).withTaps(positions.taps()).withCapacitors(positions.capacitors());
    try {
      return Optional.of(flow.flow().solve(flow.apply(point, 0, dispatch), null));
    } catch (Diverged diverged) {
      return Optional.empty();
    }
  }
}
