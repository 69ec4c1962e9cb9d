package org.tercet.internal.job.convex;

import java.util.List;
import org.tercet.internal.network.Complex;
import org.tercet.internal.solver.model.Linear;

/** A complex power as expressions in a problem's variables. */
record Flow(Linear kw, Linear kvar) {
  static final Flow ZERO = new Flow(Linear.ZERO, Linear.ZERO);

  /** An admittance times a squared voltage, or an impedance times a squared current. */
  static Flow of(Complex each, Linear square) {
    return new Flow(square.times(each.re()), square.times(each.im()));
  }

  static Flow sum(List<Flow> flows) {
    return new Flow(
        Linear.sum(flows.stream().map(Flow::kw).toList()),
        Linear.sum(flows.stream().map(Flow::kvar).toList()));
  }

  Flow plus(Flow other) {
    return new Flow(kw.plus(other.kw), kvar.plus(other.kvar));
  }

  /** What it takes off the squared voltage along an impedance, losses aside. */
  Linear drop(Complex impedance) {
    return kw.times(2 * impedance.re()).plus(kvar.times(2 * impedance.im()));
  }
}
