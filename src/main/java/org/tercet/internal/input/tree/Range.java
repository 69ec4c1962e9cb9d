package org.tercet.internal.input.tree;

import org.tercet.internal.input.Numbers;

/** The numbers that a key accepts; {@code max} is included, and {@code min} unless it is open. */
public record Range(double min, boolean openBelow, double max) {
  /** Far beyond any real rating or price, and far below where arithmetic overflows. */
  private static final double HUGE = 1e12;

  public static final Range ANY = of(-HUGE, HUGE);
  public static final Range NOT_NEGATIVE = of(0, HUGE);
  public static final Range POSITIVE = above(0, HUGE);
  public static final Range FRACTION = of(0, 1);

  public static Range of(double min, double max) {
    return new Range(min, false, max);
  }

  public static Range above(double min, double max) {
    return new Range(min, true, max);
  }

  public boolean contains(double value) {
    return (openBelow ? value > min : value >= min) && value <= max;
  }

  /** What is wrong with a value outside the range. */
  public String complaint(double value) {
    String low = (openBelow ? "above " : "at least ") + Numbers.text(min);
    String high = "at most " + Numbers.text(max);
    String rule = max < HUGE ? low + " and " + high : value > max ? high : low;
    boolean percent = max <= 2 && value > 2 && value <= 100 * max;
    return "must be "
        + rule
        + ", not "
        + Numbers.text(value)
        + (percent ? "; write a fraction, not a percentage" : "");
  }
}
