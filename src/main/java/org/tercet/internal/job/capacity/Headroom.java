package org.tercet.internal.job.capacity;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.tercet.internal.arrays.Vectors;
import org.tercet.internal.limit.LimitKind;
import org.tercet.internal.limit.LimitValue;
import org.tercet.internal.limit.OperatingLimit;
import org.tercet.internal.limit.OperatingLimits;
import org.tercet.internal.powerflow.Quantity;
import org.tercet.internal.powerflow.solve.FlowSolution;

/**
 * A period's limits, seen from its power flow with nothing added. A limit that is met to within
 * rounding there still has that much room, so that a source held at its limit stops nothing.
 */
public final class Headroom {
  private final OperatingLimits limits;
  private final int period;
  private final double[] allowedPu;
  private final List<LimitValue> broken;

  /**
   * @param worseningPu how much further a broken limit may be exceeded. Others of its kind that are
   *     nearer than this to their bound get the same room.
   */
  public Headroom(OperatingLimits limits, int period, FlowSolution base, double worseningPu) {
    this.limits = limits;
    this.period = period;
    ToDoubleFunction<Quantity> values = ProbedFeeder.values(base);
    double[] excessesPu = limits.excessesPu(values);
    Map<LimitKind, Integer> worst = new EnumMap<>(LimitKind.class);
    for (int limit = 0; limit < excessesPu.length; limit++) {
      if (excessesPu[limit] > OperatingLimit.TOLERANCE_PU) {
        worst.merge(
            limits.get(limit).kind(),
            limit,
            (old, next) -> excessesPu[next] > excessesPu[old] ? next : old);
      }
    }
    broken =
        worst.values().stream()
            .sorted(Comparator.comparingDouble(limit -> -excessesPu[limit]))
            .map(limit -> limits.get(limit).reading(period, values))
            .toList();
    allowedPu = new double[excessesPu.length];
    for (int limit = 0; limit < allowedPu.length; limit++) {
      double roomPu = worst.containsKey(limits.get(limit).kind()) ? worseningPu : 0;
      allowedPu[limit] =
          Math.max(0, excessesPu[limit] + Math.max(roomPu, OperatingLimit.TOLERANCE_PU));
    }
  }

  public OperatingLimits limits() {
    return limits;
  }

  /** With nothing added: the worst place of each kind of limit that is broken, the worst first. */
  public List<LimitValue> broken() {
    return broken;
  }

  /** By limit, beyond what is allowed; negative inside. */
  public double[] excessesPu(ToDoubleFunction<Quantity> values) {
    double[] excessesPu = limits.excessesPu(values);
    Vectors.add(-1, allowedPu, excessesPu);
    return excessesPu;
  }

  public LimitValue reading(int limit, FlowSolution solution) {
    return limits.get(limit).reading(period, solution::value);
  }

  /** The index of the greatest of some excesses; -1 if there are none. */
  public static int worst(double[] excessesPu) {
    int worst = excessesPu.length == 0 ? -1 : 0;
    for (int i = 1; i < excessesPu.length; i++) {
      worst = excessesPu[i] > excessesPu[worst] ? i : worst;
    }
    return worst;
  }
}
