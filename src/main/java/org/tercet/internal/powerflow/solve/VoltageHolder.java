package org.tercet.internal.powerflow.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.Generator;
import org.tercet.internal.network.Wiring;
import org.tercet.internal.powerflow.admittance.Legs;
import org.tercet.internal.powerflow.factor.FrontalMatrix;
import org.tercet.internal.powerflow.factor.SparseVector;

/**
 * The generators that hold the voltage of some nodes. Their vars per leg are one more unknown,
 * whose equation is the voltage target or, at a limit, that limit. The second unknown of the pair
 * marks which: 0 when free, 1 at the upper limit and -1 at the lower.
 */
final class VoltageHolder {

  /** Per unit of voltage per var: negligible, but keeps a generator on an ideal source solvable. */
  private static final double DROOP = 1e-16;

  /** Stands in for an infinite limit. */
  private static final double BOUNDLESS_VARS = 1e15;

  private record HeldNode(List<Integer> legs, double minVars, double maxVars) {}

  private final Legs legs;
  private final int unknown;
  private final List<Integer> liveLegs;
  private final double ratedVolts;
  private final double targetPu;
  private final List<HeldNode> members = new ArrayList<>();
  private double minVars;
  private double maxVars;

  VoltageHolder(Legs legs, int firstLeg, int unknown, Wiring wiring, Generator.HoldsVoltage model) {
    this.legs = legs;
    this.unknown = unknown;
    liveLegs = liveLegs(firstLeg, wiring);
    ratedVolts = 1000 * wiring.legKv();
    targetPu = model.pu();
    join(firstLeg, wiring, model);
  }

  /** Adds a generator on the same nodes. The first one's target holds for all. */
  void join(int firstLeg, Wiring wiring, Generator.HoldsVoltage model) {
    HeldNode member =
        new HeldNode(
            liveLegs(firstLeg, wiring),
            Math.max(-BOUNDLESS_VARS, 1000 * model.minKvar() / wiring.phases()),
            Math.min(BOUNDLESS_VARS, 1000 * model.maxKvar() / wiring.phases()));
    members.add(member);
    minVars += member.minVars;
    maxVars += member.maxVars;
  }

  int unknown() {
    return unknown;
  }

  /** Shares the vars that the state holds among the generators, in proportion to their limits. */
  void setVars(double[] x, double[] powers) {
    boolean giving = x[unknown] > 0;
    double limit = giving ? maxVars : minVars;
    for (HeldNode member : members) {
      double share =
          limit == 0 ? 1.0 / members.size() : (giving ? member.maxVars : member.minVars) / limit;
      for (int leg : member.legs) {
        powers[2 * leg + 1] = -share * x[unknown];
      }
    }
  }

  /** Switches from voltage control to a var limit that is exceeded, or back once it is slack. */
  boolean switchLimit(double[] x) {
    double before = Math.rint(x[unknown + 1]);
    double diagnosis = targetPu - meanPu(x);
    double after =
        before == 0
            ? x[unknown] > maxVars ? 1 : x[unknown] < minVars ? -1 : 0
            : before * diagnosis < 0 ? 0 : before;
    x[unknown + 1] = after;
    return after != before;
  }

  /** Adds the generator's rows and columns of the Jacobian. */
  void addSlopes(FrontalMatrix front, double[] x) {
    boolean free = isFree(x);
    front.add(unknown, unknown, free ? DROOP : 1, 0, 0, 1);
    for (int leg : liveLegs) {
      Complex perVar = legs.current(leg, 0, -1, x);
      front.add(legs.from[leg], unknown, perVar.re(), 0, perVar.im(), 0);
      front.add(legs.to[leg], unknown, -perVar.re(), 0, -perVar.im(), 0);
      Complex volts = legs.volts(leg, x);
      if (free && !volts.isZero()) {
        Complex slope = volts.times(1 / (volts.abs() * ratedVolts * liveLegs.size()));
        front.add(unknown, legs.from[leg], slope.re(), slope.im(), 0, 0);
        front.add(unknown, legs.to[leg], -slope.re(), -slope.im(), 0, 0);
      }
    }
  }

  /**
   * Adds to a step from {@code x} what goes with the slopes that were taken at {@code tangentAt}.
   */
  void addSide(double[] tangentAt, double[] x, double[] side) {
    double bend = meanPu(x);
    SparseVector present = new SparseVector();
    for (int leg : liveLegs) {
      present.addAcross(legs.from[leg], legs.to[leg], legs.current(leg, 0, -x[unknown], tangentAt));
      Complex volts = legs.volts(leg, tangentAt);
      bend -=
          volts.isZero()
              ? 0
              : legs.volts(leg, x).times(volts.conjugate()).re()
                  / (volts.abs() * ratedVolts * liveLegs.size());
    }
    present.addTo(side, 1);
    side[unknown] = isFree(x) ? targetPu - bend : x[unknown + 1] > 0 ? maxVars : minVars;
    side[unknown + 1] = x[unknown + 1];
  }

  /** Adds the right-hand side of a rise of the target in proportion to itself. */
  void addRise(double[] x, double[] side) {
    side[unknown] = isFree(x) ? targetPu : 0;
  }

  private List<Integer> liveLegs(int firstLeg, Wiring wiring) {
    return IntStream.range(firstLeg, firstLeg + wiring.phases())
        .filter(legs::isLive)
        .boxed()
        .toList();
  }

  private boolean isFree(double[] x) {
    return Math.abs(x[unknown + 1]) < 0.5;
  }

  private double meanPu(double[] x) {
    double sum = 0;
    for (int leg : liveLegs) {
      sum += legs.volts(leg, x).abs();
    }
    return sum / (ratedVolts * liveLegs.size());
  }
}
