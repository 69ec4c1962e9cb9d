package org.tercet.internal.network;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Points joined by straight lines. The first and last lines carry on beyond the ends. */
public final class Curve {
  private final double[] xs;
  private final double[] ys;
  private final double[] slopes;

  private Curve(double[] xs, double[] ys) {
    this.xs = xs;
    this.ys = ys;
    slopes = new double[xs.length - 1];
    for (int i = 0; i < slopes.length; i++) {
      if (!(xs[i + 1] > xs[i])) {
        throw new IllegalArgumentException("a curve's points must rise from left to right");
      }
      slopes[i] = (ys[i + 1] - ys[i]) / (xs[i + 1] - xs[i]);
    }
  }

  /** Takes at least one point, with {@code xs} rising. */
  public static Curve through(double[] xs, double[] ys) {
    return xs.length == 1 ? levelBeyond(xs, ys) : new Curve(xs.clone(), ys.clone());
  }

  /** As {@link #through}, but it keeps its first and last values beyond the ends. */
  public static Curve levelBeyond(double[] xs, double[] ys) {
    int last = xs.length - 1;
    return new Curve(between(xs[0] - 1, xs, xs[last] + 1), between(ys[0], ys, ys[last]));
  }

  public double[] xs() {
    return xs.clone();
  }

  public double[] ys() {
    return ys.clone();
  }

  public double at(double x) {
    int piece = piece(x);
    return ys[piece] + slopes[piece] * (x - xs[piece]);
  }

  /** With each knee rounded by a parabola of the given width. */
  public double at(double x, double width) {
    double y = at(x);
    for (int knee = 1; width > 0 && knee < slopes.length; knee++) {
      double inside = width / 2 - Math.abs(x - xs[knee]);
      y += inside > 0 ? (slopes[knee] - slopes[knee - 1]) * inside * inside / (2 * width) : 0;
    }
    return y;
  }

  /** The slope of the line that holds just beyond x. */
  public double slopeAfter(double x) {
    return slopes[piece(Math.nextUp(x))];
  }

  /** The first x between the points at which the curve has a value, if there is one. */
  public OptionalDouble firstReaching(double y) {
    return IntStream.range(0, slopes.length)
        .filter(i -> (y - ys[i]) * (y - ys[i + 1]) <= 0)
        .mapToDouble(i -> slopes[i] == 0 ? xs[i] : xs[i] + (y - ys[i]) / slopes[i])
        .findFirst();
  }

  private int piece(double x) {
    int piece = 0;
    while (piece < slopes.length - 1 && xs[piece + 1] < x) {
      piece++;
    }
    return piece;
  }

  private static double[] between(double first, double[] values, double last) {
    double[] all = new double[values.length + 2];
    all[0] = first;
    System.arraycopy(values, 0, all, 1, values.length);
    all[all.length - 1] = last;
    return all;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Curve curve
        && Arrays.equals(xs, curve.xs)
        && Arrays.equals(ys, curve.ys);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(xs) + Arrays.hashCode(ys);
  }

  @Override
  public String toString() {
    return Arrays.toString(xs) + " to " + Arrays.toString(ys);
  }
}
