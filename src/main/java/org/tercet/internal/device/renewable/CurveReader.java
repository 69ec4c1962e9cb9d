package org.tercet.internal.device.renewable;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.device.DeviceEntry;
import org.tercet.internal.device.LocalCurves;
import org.tercet.internal.device.Site;
import org.tercet.internal.input.Numbers;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Range;
import org.tercet.internal.io.feeder.FeederIndex;
import org.tercet.internal.network.Curve;
import org.tercet.internal.network.InverterCurves;

/**
 * Reads a renewable's {@code volt_var} and {@code volt_watt}: points, or the name of a grid code.
 */
final class CurveReader {
  /** AS/NZS 4777.2 states its points in volts, for a supply of this voltage to neutral. */
  private static final double NOMINAL_VOLTS = 230;

  /**
   * A bus whose base is within this share of that is such a supply; any other is taken in per unit.
   */
  private static final double SAME_SUPPLY = 0.1;

  /** A grid code's default points, in per unit or else in volts. */
  private record GridCode(
      String name,
      boolean inVolts,
      List<Double> varAt,
      double injected,
      double absorbed,
      List<Double> wattAt,
      double leastWatts) {}

  /** IEEE 1547-2018, tables 8 and 10, and AS/NZS 4777.2:2020, tables 3.6 and 3.7. */
  private static final List<GridCode> CODES =
      List.of(
          new GridCode(
              "ieee1547-a", false, List.of(0.9, 1.0, 1.0, 1.1), 0.25, 0.25, List.of(1.06, 1.1), 0),
          new GridCode(
              "ieee1547-b",
              false,
              List.of(0.92, 0.98, 1.02, 1.08),
              0.44,
              0.44,
              List.of(1.06, 1.1),
              0),
          new GridCode(
              "as4777-a",
              true,
              List.of(207.0, 220.0, 240.0, 258.0),
              0.44,
              0.6,
              List.of(253.0, 260.0),
              0.2),
          new GridCode(
              "as4777-b",
              true,
              List.of(205.0, 220.0, 235.0, 255.0),
              0.3,
              0.4,
              List.of(250.0, 260.0),
              0.2),
          new GridCode(
              "as4777-c",
              true,
              List.of(215.0, 230.0, 240.0, 255.0),
              0.44,
              0.6,
              List.of(253.0, 260.0),
              0.2),
          new GridCode(
              "as4777-nz",
              true,
              List.of(207.0, 220.0, 235.0, 244.0),
              0.6,
              0.6,
              List.of(242.0, 250.0),
              0.2));

  private static final Range PER_UNIT = Range.of(0, 2);

  /** From a phase of the device's bus to its neutral. */
  private final double baseVolts;

  private CurveReader(double baseVolts) {
    this.baseVolts = baseVolts;
  }

  static Optional<LocalCurves> read(
      DeviceEntry entry, double maxKw, double kva, FeederIndex feeder) {
    Field voltVar = entry.field().get("volt_var");
    Field voltWatt = entry.field().get("volt_watt");
    if (!isGiven(voltVar) && !isGiven(voltWatt)) {
      return Optional.empty();
    }
    Site site = entry.site();
    boolean known = !site.bus().isEmpty();
    CurveReader reader =
        new CurveReader(known ? feeder.baseVolts(site.bus(), site.phases().get(0), false) : 1);
    InverterCurves curves =
        InverterCurves.of(reader.curve(voltVar, true), reader.curve(voltWatt, false), kva, maxKw);
    return known && kva > 0 && maxKw > 0
        ? Optional.of(
            new LocalCurves(
                curves, feeder.baseVolts(site.bus(), site.phases().get(0), site.delta())))
        : Optional.empty();
  }

  private static boolean isGiven(Field curve) {
    return curve.isPresent() && !curve.is("none");
  }

  /** Null if there is none, or after a mistake. */
  private @Nullable Curve curve(Field field, boolean reactive) {
    if (!isGiven(field)) {
      return null;
    }
    if (field.isList()) {
      return points(field, reactive ? Range.of(-1, 1) : Range.FRACTION);
    }
    String name = field.choice(CODES.stream().map(GridCode::name).toList(), "");
    return CODES.stream()
        .filter(code -> code.name().equals(name))
        .findFirst()
        .map(code -> preset(code, reactive))
        .orElse(null);
  }

  private Curve preset(GridCode code, boolean reactive) {
    double onePu =
        !code.inVolts()
            ? 1
            : Math.abs(baseVolts / NOMINAL_VOLTS - 1) < SAME_SUPPLY ? baseVolts : NOMINAL_VOLTS;
    double[] pu =
        (reactive ? code.varAt() : code.wattAt())
            .stream().distinct().mapToDouble(at -> at / onePu).toArray();
    double[] shares =
        !reactive
            ? new double[] {1, code.leastWatts()}
            : pu.length == 3
                ? new double[] {code.injected(), 0, -code.absorbed()}
                : new double[] {code.injected(), 0, 0, -code.absorbed()};
    return Curve.levelBeyond(pu, shares);
  }

  private static @Nullable Curve points(Field list, Range fractions) {
    List<Field> points = list.items();
    if (points.size() < 2
        || points.stream().anyMatch(point -> !point.isList() || point.items().size() != 2)) {
      list.expected("two or more points [pu, fraction], such as [[1.06, 1], [1.1, 0.2]]");
      return null;
    }
    double[] pu =
        points.stream().mapToDouble(point -> point.items().get(0).number(PER_UNIT)).toArray();
    double[] shares =
        points.stream().mapToDouble(point -> point.items().get(1).number(fractions)).toArray();
    for (int k = 1; k < pu.length; k++) {
      if (pu[k] <= pu[k - 1]) {
        points
            .get(k)
            .reject(
                "the voltages must rise from point to point, but "
                    + Numbers.text(pu[k])
                    + " follows "
                    + Numbers.text(pu[k - 1]));
        return null;
      }
      if (shares[k] > shares[k - 1]) {
        list.warn(
            "this curve gives more as the voltage rises, which drives it further; a positive fraction flows into the network");
      }
    }
    return DoubleStream.concat(Arrays.stream(pu), Arrays.stream(shares)).anyMatch(Double::isNaN)
        ? null
        : Curve.levelBeyond(pu, shares);
  }
}
