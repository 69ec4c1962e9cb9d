package org.tercet.internal.powerflow.control;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.Terminal;
import org.tercet.internal.powerflow.Quantity;
import org.tercet.internal.powerflow.QuantityWeights;
import org.tercet.internal.powerflow.solve.FlowSolution;

/** The voltage and current transformers through which controllers see a power flow. */
final class Instruments {
  /** In volts or amperes: far above rounding, and far below any curvature. */
  private static final double NUDGE = 1e-3;

  final FlowSolution solution;
  private final Set<Quantity> seen = new LinkedHashSet<>();
  private @Nullable Quantity nudged;

  Instruments(FlowSolution solution) {
    this.solution = solution;
  }

  /** The derivatives of a reading by the phasors that it is made from. */
  static QuantityWeights slopes(ToDoubleFunction<Instruments> reading, FlowSolution solution) {
    Instruments instruments = new Instruments(solution);
    double value = reading.applyAsDouble(instruments);
    QuantityWeights slopes = new QuantityWeights();
    for (Quantity quantity : List.copyOf(instruments.seen)) {
      instruments.nudged = quantity;
      slopes.add(quantity, (reading.applyAsDouble(instruments) - value) / NUDGE);
    }
    return slopes;
  }

  /** To ground. */
  Complex volts(Terminal terminal, int conductor) {
    int node =
        terminal.node(conductor) == 0
            ? -1
            : solution.flow().nodes().index(terminal.bus(), terminal.node(conductor));
    Complex volts = solution.volts(terminal, conductor);
    return node < 0 ? volts : see(volts, part -> new Quantity.VoltagePart(node, part));
  }

  Complex amps(int branch, int terminal, int conductor) {
    return see(
        solution.amps(branch, terminal, conductor),
        part -> new Quantity.Current(branch, terminal, conductor, part));
  }

  private Complex see(Complex value, Function<Quantity.ComplexPart, Quantity> quantity) {
    Quantity real = quantity.apply(Quantity.ComplexPart.REAL);
    Quantity imaginary = quantity.apply(Quantity.ComplexPart.IMAGINARY);
    seen.add(real);
    seen.add(imaginary);
    return value.plus(
        new Complex(real.equals(nudged) ? NUDGE : 0, imaginary.equals(nudged) ? NUDGE : 0));
  }
}
