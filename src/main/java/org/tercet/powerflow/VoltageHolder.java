package org.tercet.powerflow;

import java.util.stream.IntStream;
import org.tercet.network.Complex;
import org.tercet.network.Generator;
import org.tercet.network.Wiring;

/**
 * A generator that holds its voltage. Its vars per leg are one more unknown, whose equation is the
 * voltage target or, at a limit, that limit. The second unknown of the pair marks which: 0 when
 * free, 1 at the upper limit and -1 at the lower.
 */
final class VoltageHolder {
  /** Per unit for each var. Too small to see, it lets holders on one bus share their work. */
  private static final double DROOP = 1e-16;

  private final Legs legs;
  private final int unknown;
  private final int[] liveLegs;
  private final double ratedVolts;
  private final double targetPu;
  private final double minVars;
  private final double maxVars;

  VoltageHolder(Legs legs, int firstLeg, int unknown, Wiring wiring, Generator.HoldsVoltage model) {
    this.legs = legs;
    this.unknown = unknown;
    liveLegs = IntStream.range(firstLeg, firstLeg + wiring.phases()).filter(legs::isLive).toArray();
    ratedVolts = 1000 * wiring.legKv();
    targetPu = model.pu();
    minVars = 1000 * model.minKvar() / wiring.phases();
    maxVars = 1000 * model.maxKvar() / wiring.phases();
  }

  int unknown() {
    return unknown;
  }

  /** Gives the generator's legs the vars that the state holds. */
  void setVars(double[] x, double[] powers) {
    for (int leg : liveLegs) {
      powers[2 * leg + 1] = -x[unknown];
    }
  }

  /** Moves on to a limit that the vars have crossed, or off one that no longer binds. */
  boolean switchLimit(double[] x) {
    double before = Math.rint(x[unknown + 1]);
    double shortfall = targetPu - meanPu(x);
    double after =
        before == 0
            ? x[unknown] > maxVars ? 1 : x[unknown] < minVars ? -1 : 0
            : before * shortfall < 0 ? 0 : before;
    x[unknown + 1] = after;
    return after != before;
  }

  /** Adds the generator's rows and columns of the Jacobian. */
  void addSlopes(Front front, double[] x) {
    boolean free = isFree(x);
    front.add(unknown, unknown, free ? DROOP : 1, 0, 0, 1);
    for (int leg : liveLegs) {
      Complex perVar = legs.current(leg, 0, -1, x);
      front.add(legs.from[leg], unknown, perVar.re(), 0, perVar.im(), 0);
      front.add(legs.to[leg], unknown, -perVar.re(), 0, -perVar.im(), 0);
      Complex volts = legs.volts(leg, x);
      if (free && !volts.isZero()) {
        Complex slope = volts.times(1 / (volts.abs() * ratedVolts * liveLegs.length));
        front.add(unknown, legs.from[leg], slope.re(), slope.im(), 0, 0);
        front.add(unknown, legs.to[leg], -slope.re(), -slope.im(), 0, 0);
      }
    }
  }

  /** Adds what goes with {@link #addSlopes} to the right-hand side of a Newton step. */
  void addSide(double[] x, double[] side) {
    side[unknown] = isFree(x) ? targetPu : x[unknown + 1] > 0 ? maxVars : minVars;
    side[unknown + 1] = x[unknown + 1];
    SparseVector present = new SparseVector();
    for (int leg : liveLegs) {
      present.addAcross(legs.from[leg], legs.to[leg], legs.current(leg, 0, -x[unknown], x));
    }
    present.addTo(side, 1);
  }

  private boolean isFree(double[] x) {
    return Math.abs(x[unknown + 1]) < 0.5;
  }

  private double meanPu(double[] x) {
    double sum = 0;
    for (int leg : liveLegs) {
      sum += legs.volts(leg, x).abs();
    }
    return sum / (ratedVolts * liveLegs.length);
  }
}
