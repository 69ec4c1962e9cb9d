package org.tercet.internal.io.opendss.library;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.tercet.internal.input.Numbers;
import org.tercet.internal.io.opendss.script.Definition;
import org.tercet.internal.io.opendss.script.Names;
import org.tercet.internal.io.opendss.script.NumberLists;
import org.tercet.internal.io.opendss.script.ObjectHeader;
import org.tercet.internal.io.opendss.script.Value;
import org.tercet.internal.network.Curve;

/** XYCurve: points joined by straight lines, which carry on beyond the ends. */
public final class DssCurve extends Definition {
  private static final Names PROPERTIES =
      new Names(
          "npts points yarray xarray csvfile sngfile dblfile x y xshift yshift xscale yscale like");

  private double[] xs = {};
  private double[] ys = {};

  public DssCurve(ObjectHeader header) {
    super(header);
  }

  /** Ignores the curve's shifts and scales, as OpenDSS does. */
  public double at(double x) {
    if (xs.length < 2) {
      return xs.length == 0 ? 0 : ys[0];
    }
    int after = 1;
    while (after < xs.length - 1 && xs[after] < x) {
      after++;
    }
    double width = xs[after] - xs[after - 1];
    return width == 0
        ? ys[after]
        : ys[after] + (x - xs[after]) / width * (ys[after] - ys[after - 1]);
  }

  public boolean liesWithin(double least, double most) {
    return Arrays.stream(ys).allMatch(y -> y >= least && y <= most);
  }

  /** The curve for a control, which refuses one that does not run from left to right. */
  public Curve rising(Value namedBy) {
    if (xs.length == 0) {
      throw namedBy.bad("names a curve with no points; give its npts first");
    }
    int[] kept =
        IntStream.range(0, xs.length)
            .filter(i -> i == 0 || xs[i] != xs[i - 1] || ys[i] != ys[i - 1])
            .toArray();
    for (int i : kept) {
      if (i > 0 && xs[i] <= xs[i - 1]) {
        throw namedBy.bad(
            "cannot be followed: its x values must rise, but "
                + Numbers.text(xs[i])
                + " follows "
                + Numbers.text(xs[i - 1]));
      }
    }
    return Curve.through(
        Arrays.stream(kept).mapToDouble(i -> xs[i]).toArray(),
        Arrays.stream(kept).mapToDouble(i -> ys[i]).toArray());
  }

  @Override
  protected Names properties() {
    return PROPERTIES;
  }

  @Override
  protected void set(String property, Value value) {
    switch (property) {
      case "npts" -> {
        xs = Arrays.copyOf(xs, value.integer(0, NumberLists.MAX_POINTS));
        ys = Arrays.copyOf(ys, xs.length);
      }
      case "xarray" -> xs = value.numbers(xs.length);
      case "yarray" -> ys = value.numbers(xs.length);
      case "points" -> {
        double[] pairs = xs.length == 0 ? value.numbers() : value.numbers(2 * xs.length);
        take(new double[2][pairs.length / 2]);
        for (int i = 0; i < xs.length; i++) {
          xs[i] = pairs[2 * i];
          ys[i] = pairs[2 * i + 1];
        }
      }
      case "csvfile" -> take(NumberLists.text(value, false, 0, 2, xs.length));
      case "sngfile" -> take(NumberLists.binary(value, Float.BYTES, 2, xs.length));
      case "dblfile" -> take(NumberLists.binary(value, Double.BYTES, 2, xs.length));
      default -> {}
    }
  }

  private void take(double[][] columns) {
    xs = columns[0];
    ys = columns[1];
  }

  @Override
  protected void copy(Definition original) {
    DssCurve other = (DssCurve) original;
    xs = other.xs;
    ys = other.ys;
  }
}
