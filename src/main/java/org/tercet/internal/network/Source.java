package org.tercet.internal.network;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.input.Place;

/**
 * A balanced voltage behind an impedance.
 *
 * @param terminal a conductor for each phase
 * @param back where the other end of each phase is connected, usually ground
 * @param phaseKv the voltage of each phase at 1 pu: to ground, not line to line
 * @param angleDeg of the first phase
 * @param ohms all zero for an ideal source
 * @param shape when present, gives the per-unit voltage over time
 */
public record Source(
    String name,
    Place place,
    Terminal terminal,
    Terminal back,
    double phaseKv,
    double pu,
    double angleDeg,
    Sequence sequence,
    ComplexMatrix ohms,
    @Nullable LoadShape shape)
    implements Element {
  /** The order in which the phases peak. */
  public enum Sequence {
    POSITIVE,
    NEGATIVE,
    ZERO
  }

  /** A grounded source of positive sequence on nodes 1, 2 and 3. */
  public static Source threePhase(
      String name,
      Place place,
      String bus,
      double lineKv,
      double pu,
      double angleDeg,
      ComplexMatrix ohms) {
    Terminal terminal = Terminal.of(bus, 1, 2, 3);
    return new Source(
        name,
        place,
        terminal,
        terminal.grounded(),
        lineKv / Math.sqrt(3),
        pu,
        angleDeg,
        Sequence.POSITIVE,
        ohms,
        null);
  }

  /** The voltage behind the impedance at 1 pu, for a phase counted from 0. */
  public Complex ratedVolts(int phase) {
    int turn =
        switch (sequence) {
          case POSITIVE -> -1;
          case NEGATIVE -> 1;
          case ZERO -> 0;
        };
    return Complex.polar(1000 * phaseKv, angleDeg + turn * phase * 360.0 / terminal.conductors());
  }

  @Override
  public String kindName() {
    return "vsource";
  }

  @Override
  public List<Terminal> terminals() {
    return List.of(terminal, back);
  }
}
