package org.tercet.internal.device;

import org.tercet.internal.solver.model.Interval;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.solver.model.Problem;

/** The kVA rating of a machine or inverter. */
public record KvaCircle(double kva) {
  public void limit(Problem problem, int kw, int kvar) {
    double mostKw = Math.max(-problem.lower(kw), problem.upper(kw));
    double mostKvar = Math.max(-problem.lower(kvar), problem.upper(kvar));
    if (problem.lower(kw) == problem.upper(kw)) {
      double room = roomKvar(mostKw);
      problem.setBounds(
          kvar, Math.max(-room, problem.lower(kvar)), Math.min(room, problem.upper(kvar)));
    } else if (Math.hypot(mostKw, mostKvar) > kva) {
      problem.addCone(Linear.constant(kva), Linear.of(kw), Linear.of(kvar));
    }
  }

  /** Gives up kvar until the setpoint is inside; tangent cuts leave it slightly outside. */
  public void pullInside(Dispatch dispatch, ControlVariable kw, ControlVariable kvar) {
    // Where the circle is steep, a rounding of kW must not cost a visible amount of kvar.
    double room = roomKvar(kw.get(dispatch) * (1 - 1e-9));
    kvar.set(dispatch, Math.max(-room, Math.min(room, kvar.get(dispatch))));
  }

  public boolean isReached(double kw, double kvar) {
    return Math.hypot(kw, kvar) >= kva * (1 - Formulation.NEAR);
  }

  public double roomKvar(double kw) {
    return Math.sqrt(Math.max(0, kva * kva - kw * kw));
  }

  /** The kvar nearest to this one that fits beside a kW, which has the first claim. */
  public double fitKvar(double kvar, double kw) {
    return Math.hypot(kw, kvar) <= kva * (1 + 1e-12)
        ? kvar
        : Interval.clamp(kvar, -roomKvar(kw), roomKvar(kw));
  }
}
