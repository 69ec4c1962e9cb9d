package org.tercet.internal.network;

import java.util.Arrays;

/** Multipliers of kW and of kvar over time. The shape repeats after its last point. */
public final class LoadShape {
  private final String name;
  private final double intervalHours;
  private final double[] hours;
  private final double[] kw;
  private final double[] kvar;

  private LoadShape(String name, double intervalHours, double[] hours, double[] kw, double[] kvar) {
    if (kw.length == 0 || kvar.length != kw.length) {
      throw new IllegalArgumentException(
          "shape " + name + " needs as many kvar as kW points, and at least one");
    }
    this.name = name;
    this.intervalHours = intervalHours;
    this.hours = hours.clone();
    this.kw = kw.clone();
    this.kvar = kvar.clone();
  }

  /** Evenly spaced points, the first at the end of the first interval. The nearest one applies. */
  public static LoadShape regular(String name, double intervalHours, double[] kw, double[] kvar) {
    return new LoadShape(name, intervalHours, new double[0], kw, kvar);
  }

  /** Points at ascending hours, joined by straight lines. */
  public static LoadShape atHours(String name, double[] hours, double[] kw, double[] kvar) {
    return new LoadShape(name, 0, hours, kw, kvar);
  }

  public String name() {
    return name;
  }

  public int points() {
    return kw.length;
  }

  /** The spacing of the points; 0 when it is uneven. */
  public double intervalHours() {
    return intervalHours;
  }

  /** The time of the last point. */
  public double spanHours() {
    return intervalHours > 0 ? intervalHours * kw.length : hours[hours.length - 1];
  }

  /** The kW multiplier at a time. A period takes the value at its end. */
  public double kwAt(double hour) {
    return at(kw, hour);
  }

  public double kvarAt(double hour) {
    return at(kvar, hour);
  }

  private double at(double[] values, double hour) {
    if (intervalHours > 0) {
      return values[Math.floorMod((long) Math.rint(hour / intervalHours) - 1, values.length)];
    }
    double time = hour > spanHours() && spanHours() > 0 ? hour % spanHours() : hour;
    int found = Arrays.binarySearch(hours, time);
    int after = found >= 0 ? found : Math.min(-found - 1, hours.length - 1);
    if (after == 0 || hours[after] <= time) {
      return values[after];
    }
    double share = (time - hours[after - 1]) / (hours[after] - hours[after - 1]);
    return values[after - 1] + share * (values[after] - values[after - 1]);
  }
}
