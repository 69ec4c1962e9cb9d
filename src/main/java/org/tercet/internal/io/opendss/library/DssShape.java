package org.tercet.internal.io.opendss.library;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.input.Place;
import org.tercet.internal.io.opendss.script.Catalog;
import org.tercet.internal.io.opendss.script.Definition;
import org.tercet.internal.io.opendss.script.Names;
import org.tercet.internal.io.opendss.script.NumberLists;
import org.tercet.internal.io.opendss.script.ObjectHeader;
import org.tercet.internal.io.opendss.script.Value;
import org.tercet.internal.network.LoadShape;

/** LoadShape and TShape: multipliers, actual powers or temperatures over time. */
public final class DssShape extends Definition {
  private static final Names LOAD_PROPERTIES =
      new Names(
          "npts interval mult hour mean stddev csvfile sngfile dblfile action qmult useactual pmax "
              + "qmax sinterval minterval pbase qbase pmult pqcsvfile memorymapping interpolation like");
  private static final Names TEMPERATURE_PROPERTIES =
      new Names(
          "npts interval temp hour mean stddev csvfile sngfile dblfile sinterval minterval action like");

  private int points;
  private double intervalHours = 1;
  private double[] hours = {};
  private double[] p = {};
  private double[] q = {};
  private boolean actual;
  private boolean attached;
  private double peakP = 1;
  private double peakQ;
  private boolean peakQGiven;
  private double baseP;
  private double baseQ;
  private @Nullable LoadShape multipliers;

  public DssShape(ObjectHeader header) {
    super(header);
  }

  /** Marks the load shape that a value names, if there is one, as being in use. */
  public static void attach(Catalog catalog, Value name) {
    if (catalog.find("loadshape", name.lower()) instanceof DssShape shape) {
      shape.attached = true;
    }
  }

  public static void warnOfUnattached(Catalog catalog) {
    List<DssShape> idle = catalog.all(DssShape.class);
    idle.removeIf(
        shape ->
            shape.attached
                || !shape.kind().equals("loadshape")
                || shape.place().equals(Place.NOWHERE));
    if (!idle.isEmpty()) {
      String others = idle.size() == 1 ? " is" : " and " + (idle.size() - 1) + " more are";
      catalog
          .workspace()
          .warn(
              idle.get(0).place(),
              idle.get(0)
                  + others
                  + " attached to nothing; equipment follows a shape only if it names it, as with daily="
                  + idle.get(0).name());
    }
  }

  /** Whether the values are kW and kvar, not multipliers. */
  public boolean isActual() {
    return actual;
  }

  public double peakP() {
    return peakP;
  }

  /** Q at the peak of P. */
  public double peakQ() {
    return peakQ;
  }

  public int points() {
    return Math.min(points, p.length);
  }

  public double p(int point) {
    return p[point];
  }

  /** Without values of its own, Q follows P as a multiplier and is 0 as an actual power. */
  public double q(int point) {
    return point < q.length ? q[point] : actual || q.length > 0 ? 0 : p[point];
  }

  public double hour(int point) {
    return intervalHours > 0 ? (point + 1) * intervalHours : checkedHours()[point];
  }

  /** The values as they stand, shared by all that use them; null when there are none. */
  public @Nullable LoadShape multipliers() {
    if (multipliers == null && points() > 0) {
      double[] kvar = new double[points()];
      for (int i = 0; i < kvar.length; i++) {
        kvar[i] = q(i);
      }
      multipliers = withValues(Arrays.copyOf(p, points()), kvar);
    }
    return multipliers;
  }

  /** Other values at the same times. */
  public LoadShape withValues(double[] kw, double[] kvar) {
    return intervalHours > 0
        ? LoadShape.regular(name(), intervalHours, kw, kvar)
        : LoadShape.atHours(name(), Arrays.copyOf(checkedHours(), kw.length), kw, kvar);
  }

  private double[] checkedHours() {
    if (hours.length < points()) {
      throw bad("has interval=0, and so needs an hour for each point");
    }
    return hours;
  }

  @Override
  protected Names properties() {
    return kind().equals("tshape") ? TEMPERATURE_PROPERTIES : LOAD_PROPERTIES;
  }

  @Override
  protected void set(String property, Value value) {
    multipliers = null;
    switch (property) {
      case "npts" -> points = value.integer(0, NumberLists.MAX_POINTS);
      case "interval" -> intervalHours = value.number();
      case "minterval" -> intervalHours = value.number() / 60;
      case "sinterval" -> intervalHours = value.number() / 3600;
      case "mult", "pmult", "temp" -> p = list(value);
      case "qmult" -> q = list(value);
      case "hour" -> hours = ascending(list(value), value);
      case "csvfile", "pqcsvfile", "sngfile", "dblfile" -> readTable(property, value);
      case "useactual" -> actual = value.yes();
      case "pmax" -> peakP = value.number();
      case "qmax" -> {
        peakQ = value.number();
        peakQGiven = true;
      }
      case "pbase" -> baseP = value.number();
      case "qbase" -> baseQ = value.number();
      case "action" -> {
        if (value.choice("normalize", "dblsave", "sngsave").equals("normalize")) {
          p = normalised(p, baseP);
          q = normalised(q, baseQ);
          actual = false;
        }
      }
      case "interpolation" -> {
        if (value.choice("avg", "edge").equals("edge")) {
          value.note(
              "is not followed: between points, shapes give the nearest value or a straight line");
        }
      }
      default -> {}
    }
  }

  /** A short file shortens the shape, and a short list is padded with zeros. */
  private double[] list(Value value) {
    double[] numbers = NumberLists.read(value, pointsFor(value));
    if (NumberLists.namesFile(value)) {
      points = numbers.length;
    } else if (numbers.length < points) {
      value.note(
          "has "
              + numbers.length
              + " values for "
              + points
              + " points; the others are 0, as in OpenDSS");
    }
    return Arrays.copyOf(numbers, points);
  }

  private void readTable(String property, Value file) {
    int first = intervalHours > 0 ? 0 : 1;
    int columns = first + (property.equals("pqcsvfile") ? 2 : 1);
    double[][] table =
        switch (property) {
          case "sngfile" -> NumberLists.binary(file, Float.BYTES, columns, pointsFor(file));
          case "dblfile" -> NumberLists.binary(file, Double.BYTES, columns, pointsFor(file));
          default -> NumberLists.text(file, false, 0, columns, pointsFor(file));
        };
    hours = first > 0 ? ascending(table[0], file) : hours;
    p = table[first];
    q = columns > first + 1 ? table[first + 1] : q;
    points = p.length;
  }

  private int pointsFor(Value values) {
    if (points == 0) {
      values.note("comes before npts, and so gives no points, as in OpenDSS");
    }
    return points;
  }

  private static double[] ascending(double[] times, Value written) {
    for (int i = 1; i < times.length; i++) {
      if (times[i] < times[i - 1]) {
        throw written.bad("goes back in time at point " + (i + 1));
      }
    }
    return times;
  }

  private static double[] normalised(double[] values, double base) {
    double divisor = base > 0 || values.length == 0 ? base : Math.abs(values[peakOf(values)]);
    double[] scaled = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      scaled[i] = divisor == 0 ? 0 : values[i] / divisor;
    }
    return scaled;
  }

  private static int peakOf(double[] values) {
    int peak = 0;
    for (int i = 1; i < values.length; i++) {
      peak = Math.abs(values[i]) > Math.abs(values[peak]) ? i : peak;
    }
    return peak;
  }

  @Override
  protected void finishEdit() {
    if (points() > 0) {
      int peak = peakOf(Arrays.copyOf(p, points()));
      peakP = p[peak];
      peakQ = peakQGiven ? peakQ : peak < q.length ? q[peak] : 0;
    }
  }

  @Override
  protected void copy(Definition original) {
    DssShape other = (DssShape) original;
    other.attached = true;
    points = other.points;
    intervalHours = other.intervalHours;
    hours = other.hours;
    p = other.p;
    q = other.q;
    actual = other.actual;
    baseP = other.baseP;
    baseQ = other.baseQ;
    multipliers = null;
  }
}
