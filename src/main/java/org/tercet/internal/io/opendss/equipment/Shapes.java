package org.tercet.internal.io.opendss.equipment;

import org.jspecify.annotations.Nullable;
import org.tercet.internal.io.opendss.library.DssShape;
import org.tercet.internal.io.opendss.script.Catalog;
import org.tercet.internal.io.opendss.script.Definition;
import org.tercet.internal.io.opendss.script.Value;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.LoadShape;

/**
 * The shapes that a device names. It follows the daily one, or else the yearly, or else the duty
 * cycle.
 */
final class Shapes {
  private @Nullable DssShape daily;
  private @Nullable DssShape yearly;
  private @Nullable DssShape duty;

  /** Gives the kW and kvar multipliers at a point of a shape. */
  interface Multipliers {
    Complex at(DssShape shape, int point);
  }

  /** Takes daily, yearly or duty, or a temperature shape by the same names after a T. */
  @Nullable DssShape set(String property, Value value, Catalog catalog) {
    DssShape shape =
        catalog.optional(property.startsWith("t") ? "tshape" : "loadshape", value, DssShape.class);
    if (property.endsWith("daily")) {
      daily = shape;
    } else if (property.endsWith("yearly")) {
      yearly = shape;
    } else {
      duty = shape;
    }
    return shape;
  }

  void copy(Shapes other) {
    daily = other.daily;
    yearly = other.yearly;
    duty = other.duty;
  }

  @Nullable DssShape followed() {
    DssShape shape = daily != null ? daily : yearly != null ? yearly : duty;
    return shape != null && shape.points() > 0 ? shape : null;
  }

  /** The followed shape as multipliers of a device's power. */
  @Nullable LoadShape relativeTo(double kw, double kvar, double kvarPerKw, Definition device) {
    DssShape followed = followed();
    if (followed == null || !followed.isActual()) {
      return followed == null ? null : followed.multipliers();
    }
    return derived(
        (shape, point) ->
            new Complex(
                share(shape.p(point), kw, device),
                share(
                    shape.q(point) != 0 ? shape.q(point) : shape.p(point) * kvarPerKw,
                    kvar,
                    device)));
  }

  /** A power as a multiple of the one in the snapshot. */
  static double share(double actual, double rated, Definition device) {
    if (rated == 0 && actual != 0) {
      throw device.bad(
          "has kW or kvar in its shape and none without it, which is not supported; give it a value after the shape");
    }
    return rated == 0 ? 0 : actual / rated;
  }

  /** Multipliers worked out at each point of the followed shape. */
  @Nullable LoadShape derived(Multipliers multipliers) {
    DssShape shape = followed();
    if (shape == null) {
      return null;
    }
    double[] kw = new double[shape.points()];
    double[] kvar = new double[kw.length];
    for (int point = 0; point < kw.length; point++) {
      Complex both = multipliers.at(shape, point);
      kw[point] = both.re();
      kvar[point] = both.im();
    }
    return shape.withValues(kw, kvar);
  }
}
