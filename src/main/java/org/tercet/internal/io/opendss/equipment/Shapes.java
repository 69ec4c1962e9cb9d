package org.tercet.internal.io.opendss.equipment;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.input.Place;
import org.tercet.internal.io.opendss.library.DssShape;
import org.tercet.internal.io.opendss.script.Catalog;
import org.tercet.internal.io.opendss.script.ScriptSettings;
import org.tercet.internal.io.opendss.script.Value;
import org.tercet.internal.io.opendss.script.Workspace;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.LoadShape;
import org.tercet.internal.network.ShapeMode;

/**
 * The shapes that a device names. It follows that of the mode, or else its daily one. With no mode
 * it follows the daily one, or else the yearly, or else the duty cycle.
 */
final class Shapes {
  /** Stands in for a power of zero that a shape has to multiply. It is far below any tolerance. */
  private static final double TRACE_KW = 1e-12;

  /** A power, and its multipliers over time. */
  record ShapedPower(Complex kva, @Nullable LoadShape shape) {}

  private final ScriptSettings settings;
  private final boolean yearlyFallsBack;
  private @Nullable DssShape daily;
  private @Nullable DssShape yearly;
  private @Nullable DssShape duty;

  /** Gives the kW and kvar multipliers at a point of a shape. */
  interface Multipliers {
    Complex at(DssShape shape, int point);
  }

  /**
   * A generator with no yearly shape is steady in a yearly solution; all else takes its daily one.
   */
  Shapes(ScriptSettings settings, String kind) {
    this.settings = settings;
    yearlyFallsBack = !kind.equals("generator");
  }

  /** Takes daily, yearly or duty, or a temperature shape by the same names after a T. */
  @Nullable DssShape set(String property, Value value, Catalog catalog) {
    DssShape shape =
        catalog.optional(property.startsWith("t") ? "tshape" : "loadshape", value, DssShape.class);
    DssShape.attach(catalog, value);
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
    ShapeMode mode = settings.shapeMode;
    DssShape shape =
        mode == null
            ? any()
            : switch (mode) {
              case DAILY -> daily;
              case YEARLY -> yearly == null && yearlyFallsBack ? daily : yearly;
              case DUTY -> duty == null ? daily : duty;
            };
    return shape != null && shape.points() > 0 ? shape : null;
  }

  /** The followed shape as multipliers of a device's power. */
  ShapedPower relativeTo(Complex kva, double kvarPerKw) {
    DssShape followed = followed();
    if (followed == null || !followed.isActual()) {
      return new ShapedPower(kva, followed == null ? null : followed.multipliers());
    }
    return relativeTo(
        kva,
        (shape, point) ->
            new Complex(
                shape.p(point), shape.q(point) != 0 ? shape.q(point) : shape.p(point) * kvarPerKw));
  }

  /** The powers at the followed shape's points, taken in order, as multiples of the snapshot's. */
  ShapedPower relativeTo(Complex snapshot, Multipliers actual) {
    DssShape shape = followed();
    if (shape == null) {
      return new ShapedPower(snapshot, null);
    }
    List<Complex> powers =
        IntStream.range(0, shape.points()).mapToObj(point -> actual.at(shape, point)).toList();
    double kw =
        snapshot.re() == 0 && powers.stream().anyMatch(power -> power.re() != 0)
            ? TRACE_KW
            : snapshot.re();
    double kvar =
        snapshot.im() == 0 && powers.stream().anyMatch(power -> power.im() != 0)
            ? TRACE_KW
            : snapshot.im();
    return new ShapedPower(
        new Complex(kw, kvar),
        derived(
            (same, point) ->
                new Complex(
                    kw == 0 ? 0 : powers.get(point).re() / kw,
                    kvar == 0 ? 0 : powers.get(point).im() / kvar)));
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

  /** Notes a device whose shapes all belong to other modes. */
  void noteIfUnfollowed(Workspace workspace, Place device) {
    ShapeMode mode = settings.shapeMode;
    DssShape any = any();
    if (mode != null && followed() == null && any != null && any.points() > 0) {
      workspace.noteOnce(
          device,
          "the mode is "
              + mode.name().toLowerCase(Locale.ROOT)
              + ", so equipment that has shapes only for other modes is steady, as in OpenDSS");
    }
  }

  private @Nullable DssShape any() {
    return daily != null ? daily : yearly != null ? yearly : duty;
  }
}
