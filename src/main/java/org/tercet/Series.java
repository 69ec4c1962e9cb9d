package org.tercet;

/** A value for each period of a study that is built in code. */
public final class Series {
  private final Object written;

  private Series(Object written) {
    this.written = written;
  }

  /** The same value in every period. */
  public static Series constant(double value) {
    return new Series(value);
  }

  /** One value a period. */
  public static Series of(double... values) {
    return new Series(values.clone());
  }

  /** A column of the study's {@linkplain StudyBuilder#profiles profiles}. */
  public static Series column(String name) {
    return new Series(name);
  }

  /**
   * A column multiplied by {@code times}, with {@code plus} then added, as for a fee on a spot
   * price.
   */
  public static Series column(String name, double times, double plus) {
    return new Series(
        Keys.NONE.with("column", name).with("times", times).with("plus", plus).table());
  }

  Object written() {
    return written;
  }
}
