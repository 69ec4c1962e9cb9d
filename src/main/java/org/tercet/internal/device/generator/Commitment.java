package org.tercet.internal.device.generator;

import java.util.ArrayList;
import java.util.List;
import org.tercet.internal.device.ModelBuilder;
import org.tercet.internal.objective.ObjectiveTerm;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.solver.model.Problem;

/** When a generator runs: starts, their cost, and minimum up and down times. */
final class Commitment {
  private final DispatchableGenerator unit;
  private final double stepHours;
  private final int[] on;

  Commitment(ModelBuilder builder, int device, DispatchableGenerator unit) {
    this.unit = unit;
    stepHours = builder.study.stepHours();
    on = new int[builder.study.periods()];
    DispatchableGenerator.State initial = unit.initial();
    double owedHours = (initial.on() ? unit.minUpHours() : unit.minDownHours()) - initial.hours();
    int held = periodsIn(owedHours);
    for (int t = 0; t < on.length; t++) {
      int period = t;
      ModelBuilder.ValueRule meaning = (schedule, x) -> schedule.at(period).on()[device] ? 1 : 0;
      if (!unit.isInService(t)) {
        held = initial.on() ? 0 : held;
        on[t] = builder.variable(t, 0, 0, meaning);
      } else if (isFree()) {
        on[t] = builder.variable(t, 1, 1, (schedule, x) -> 1);
      } else if (unit.mustRun() || t < held) {
        int state = unit.mustRun() || initial.on() ? 1 : 0;
        on[t] = builder.integer(t, state, state, meaning);
      } else {
        on[t] = builder.integer(t, 0, 1, meaning);
      }
    }
    if (unit.startupCost() > 0 || hasMinimumTimes()) {
      addStarts(builder);
    }
  }

  /** Whether standing by at no output costs nothing, so that there is nothing to decide. */
  boolean isFree() {
    return unit.minKw() == 0
        && unit.cost().fixed() == 0
        && unit.kvarRange().clamp(0) == 0
        && unit.startupCost() == 0
        && !hasMinimumTimes();
  }

  /** 1 while running; period -1 is the initial state. */
  Linear on(int period) {
    return period < 0 ? Linear.constant(unit.initial().on() ? 1 : 0) : Linear.of(on[period]);
  }

  private boolean hasMinimumTimes() {
    return !unit.mustRun() && Math.max(unit.minUpHours(), unit.minDownHours()) > stepHours;
  }

  /** The turn-on and turn-off rows of Rajan and Takriti, whose relaxation is the convex hull. */
  private void addStarts(ModelBuilder builder) {
    Problem problem = builder.problem;
    int up = hasMinimumTimes() ? periodsIn(unit.minUpHours()) : 0;
    int down = hasMinimumTimes() ? periodsIn(unit.minDownHours()) : 0;
    List<Linear> starts = new ArrayList<>();
    int inServiceSince = 0;
    for (int t = 0; t < on.length; t++) {
      Linear rise = on(t).minus(on(t - 1));
      Linear start =
          Linear.of(builder.variable(t, 0, 1, (schedule, x) -> Math.max(0, rise.valueAt(x))));
      starts.add(start);
      problem.addAtLeast(start.minus(rise), 0);
      builder.cost(ObjectiveTerm.FUEL, start.times(unit.startupCost()));
      if (!unit.isInService(t)) {
        inServiceSince = t + 1;
      } else if (up > 1) {
        Linear recent = Linear.sum(starts.subList(Math.max(inServiceSince, t - up + 1), t + 1));
        problem.addAtMost(recent.minus(on(t)), 0);
      }
      if (down > 1) {
        Linear recent = Linear.sum(starts.subList(Math.max(0, t - down + 1), t + 1));
        problem.addAtMost(recent.plus(on(t - down)), 1);
      }
    }
  }

  private int periodsIn(double hours) {
    return (int) Math.min(on.length + 1.0, Math.ceil(Math.max(0, hours) / stepHours - 1e-9));
  }
}
