package org.tercet.internal.output.html;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * One named thing drawn on a {@link Chart}. All but points stand on the chart's even x grid. NaN
 * leaves a gap.
 */
public final class Trace {
  /** One of the factories that take a value for each grid point. */
  interface Drawing {
    Trace of(String name, Ink ink, double[] values);
  }

  private enum TraceStyle {
    LINE,
    STEPS,
    BARS,
    BAND,
    POINTS
  }

  private final TraceStyle shape;
  private final String name;
  private final Ink ink;
  private final double[] y;

  /** The top of a band, or the x of points. */
  private final double[] second;

  private List<String> labels = List.of();
  private boolean right;
  private boolean ringed;

  private Trace(TraceStyle shape, String name, Ink ink, double[] y, double... second) {
    this.shape = shape;
    this.name = name;
    this.ink = ink;
    this.y = y;
    this.second = second;
  }

  /** A value at each grid point, joined by straight lines. */
  public static Trace line(String name, Ink ink, double[] values) {
    return new Trace(TraceStyle.LINE, name, ink, values);
  }

  /** A value that holds from each grid point to the next, as in a period. */
  public static Trace steps(String name, Ink ink, double[] values) {
    return new Trace(TraceStyle.STEPS, name, ink, values);
  }

  /** A bar from each grid point to the next. Bars stack, upwards or downwards by their sign. */
  public static Trace bars(String name, Ink ink, double[] values) {
    return new Trace(TraceStyle.BARS, name, ink, values);
  }

  /** A range that holds from each grid point to the next. */
  public static Trace band(String name, Ink ink, double[] low, double[] high) {
    return new Trace(TraceStyle.BAND, name, ink, low, high);
  }

  /** Dots, anywhere. */
  public static Trace points(String name, Ink ink, double[] x, double[] y) {
    return new Trace(TraceStyle.POINTS, name, ink, y, x);
  }

  /** What the tooltip calls each of the points. */
  public Trace labelled(List<String> names) {
    labels = List.copyOf(names);
    return this;
  }

  /** Draws the points as rings, to mark places on another trace. */
  public Trace ringed() {
    ringed = true;
    return this;
  }

  /** Measures the trace on the chart's {@link Chart#rightAxis}. */
  public Trace onRight() {
    right = true;
    return this;
  }

  int size() {
    return y.length;
  }

  int sizeOnGrid() {
    return shape == TraceStyle.POINTS ? 0 : y.length;
  }

  /** With one value for each {@code stride} of them; points are all kept. */
  Map<String, Object> data(int stride, boolean overPeriods, boolean logarithmic) {
    if (overPeriods && stride > 1 && shape == TraceStyle.LINE) {
      // A daily cycle, thinned to its peaks, would be a blur; its range is what can be read.
      Trace range = band(name, ink, new double[y.length - 1], new double[y.length - 1]);
      range.right = right;
      Arrays.setAll(range.y, i -> Math.min(y[i], y[i + 1]));
      Arrays.setAll(range.second, i -> Math.max(y[i], y[i + 1]));
      return range.data(stride, true, logarithmic);
    }
    double[] shown =
        switch (shape) {
          case LINE -> Thinning.extremes(y, stride);
          case STEPS, BARS -> Thinning.means(y, stride);
          case BAND -> Thinning.folded(y, stride, Math::min);
          case POINTS -> y;
        };
    Map<String, Object> data = new LinkedHashMap<>(ink.data());
    data.put("shape", shape.name().toLowerCase(Locale.ROOT));
    data.put("name", name);
    data.put("right", right);
    data.put("count", y.length);
    data.put("stride", shape == TraceStyle.POINTS ? 1 : stride);
    data.put("y", logarithmic && right ? PageNumbers.exact(shown) : PageNumbers.rounded(shown));
    if (shape == TraceStyle.BAND) {
      data.put("top", PageNumbers.rounded(Thinning.folded(second, stride, Math::max)));
    } else if (shape == TraceStyle.POINTS) {
      data.put("x", PageNumbers.rounded(second));
      data.put("labels", labels);
      data.put("ringed", ringed);
    }
    return data;
  }
}
