package org.tercet.internal.device;

import java.util.List;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Range;
import org.tercet.internal.solver.model.Interval;

/** The lowest power factors allowed while injecting and absorbing kvar; 0 is no limit. */
public record PowerFactor(double injecting, double absorbing) {
  public static final List<String> KEYS = List.of("injecting", "absorbing");

  /**
   * Reads one number or a table. A side that has no other bound must have a power factor, and is at
   * unity unless one is given.
   */
  public static PowerFactor read(Field field, boolean injectingBounded, boolean absorbingBounded) {
    boolean apart = field.isTable();
    if (apart) {
      field.keys(KEYS);
    }
    return new PowerFactor(
        side(apart ? field.get("injecting") : field, injectingBounded),
        side(apart ? field.get("absorbing") : field, absorbingBounded));
  }

  private static double side(Field field, boolean bounded) {
    return bounded ? field.number(Range.FRACTION, 0) : field.number(Range.above(0, 1), 1);
  }

  /** Infinite when there is no limit. */
  public double maxInjectedKvarPerKw() {
    return Math.sqrt(1 - injecting * injecting) / injecting;
  }

  /** Positive; infinite when there is no limit. */
  public double maxAbsorbedKvarPerKw() {
    return Math.sqrt(1 - absorbing * absorbing) / absorbing;
  }

  /** The kvar allowed beside an output. */
  public Interval kvarAt(double kw) {
    return new Interval(
        absorbing == 0 ? Double.NEGATIVE_INFINITY : -kw * maxAbsorbedKvarPerKw(),
        injecting == 0 ? Double.POSITIVE_INFINITY : kw * maxInjectedKvarPerKw());
  }
}
