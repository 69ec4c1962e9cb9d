package org.tercet.internal.network;

import java.util.List;
import org.tercet.internal.input.Place;

/**
 * A pi section: a line, cable, switch, series reactor or series capacitor.
 *
 * @param ohms the series impedance of the whole length
 * @param shuntSiemens the admittance to ground of the whole length; half stands at each end
 * @param lengthKm for reports only; 0 when unknown
 * @param ratio an ideal transformer at the {@code from} end: the bus's voltage over the section's,
 *     turned by any phase shift; 1 for a plain line
 */
public record Line(
    String name,
    Place place,
    LineKind kind,
    Terminal from,
    Terminal to,
    ComplexMatrix ohms,
    ComplexMatrix shuntSiemens,
    double lengthKm,
    double ampacityAmps,
    Complex ratio)
    implements Branch {
  public enum LineKind {
    LINE,
    SWITCH,
    REACTOR,
    CAPACITOR,
    FAULT
  }

  /** An unrated line with no charging. */
  public static Line of(String name, Terminal from, Terminal to, ComplexMatrix ohms) {
    return new Line(
        name,
        Place.NOWHERE,
        LineKind.LINE,
        from,
        to,
        ohms,
        ComplexMatrix.zero(ohms.size()),
        0,
        0,
        Complex.ONE);
  }

  public Line withEnds(Terminal newFrom, Terminal newTo) {
    return new Line(
        name, place, kind, newFrom, newTo, ohms, shuntSiemens, lengthKm, ampacityAmps, ratio);
  }

  @Override
  public int ratedConductors() {
    return from.conductors();
  }

  @Override
  public String kindName() {
    return switch (kind) {
      case LINE, SWITCH -> "line";
      case REACTOR -> "reactor";
      case CAPACITOR -> "capacitor";
      case FAULT -> "fault";
    };
  }

  @Override
  public List<Terminal> terminals() {
    return List.of(from, to);
  }
}
