package org.tercet.internal.device.generator;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.tercet.internal.input.Numbers.text;
import static org.tercet.internal.input.tree.Range.NOT_NEGATIVE;

import java.util.List;
import java.util.OptionalDouble;
import org.tercet.internal.device.DeviceEntry;
import org.tercet.internal.device.KvaCircle;
import org.tercet.internal.device.PowerFactor;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Range;
import org.tercet.internal.solver.model.Interval;

/** Reads an item of {@code generators}. */
public final class GeneratorReader {
  public static final List<String> KEYS =
      DeviceEntry.keys(
          "min_kw",
          "min_power_factor",
          "min_kvar",
          "max_kvar",
          "cost",
          "startup_cost",
          "initially_on",
          "initial_kw",
          "initial_hours",
          "must_run",
          "min_up_hours",
          "min_down_hours",
          "ramp_kw_per_hour",
          "emissions_kg_per_kwh");

  public static final List<String> COST_KEYS = List.of("fixed", "linear", "quadratic", "blocks");

  private static final int MAX_BLOCKS = 100;

  private GeneratorReader() {}

  public static DispatchableGenerator read(DeviceEntry entry) {
    Field field = entry.field();
    double minKw = field.get("min_kw").number(NOT_NEGATIVE, 0);
    double maxKw = entry.maxKw();
    double kva = entry.kva().orElse(POSITIVE_INFINITY);
    if (minKw > maxKw || minKw > kva) {
      field
          .get("min_kw")
          .reject(
              text(minKw)
                  + " is above "
                  + (minKw > maxKw ? "max_kw, " + text(maxKw) : "kva, " + text(kva)));
    } else if (maxKw > kva) {
      field.get("kva").warn(text(kva) + " keeps the output below max_kw, " + text(maxKw));
    }
    Interval kvar =
        new Interval(
            field.get("min_kvar").number(Range.ANY, -POSITIVE_INFINITY),
            field.get("max_kvar").number(Range.ANY, POSITIVE_INFINITY));
    PowerFactor powerFactor =
        PowerFactor.read(
            field.get("min_power_factor"),
            Math.min(kva, kvar.high()) != POSITIVE_INFINITY,
            Math.min(kva, -kvar.low()) != POSITIVE_INFINITY);
    checkKvar(
        field, kvar, powerFactor.kvarAt(Math.min(maxKw, kva)), new KvaCircle(kva).roomKvar(minKw));
    Field cost = field.get("cost").keys(COST_KEYS);
    DispatchableGenerator generator =
        new DispatchableGenerator(
            entry.name(),
            field.place(),
            entry.site(),
            minKw,
            maxKw,
            kva,
            powerFactor,
            kvar,
            new FuelCost(
                cost.get("fixed").number(Range.ANY, 0),
                cost.get("linear").number(Range.ANY, 0),
                cost.get("quadratic").number(NOT_NEGATIVE, 0),
                cost.get("blocks").integer(0, MAX_BLOCKS, 1)),
            field.get("startup_cost").number(NOT_NEGATIVE, 0),
            field.get("must_run").flag(false),
            field.get("min_up_hours").number(NOT_NEGATIVE, 0),
            field.get("min_down_hours").number(NOT_NEGATIVE, 0),
            field.get("ramp_kw_per_hour").number(NOT_NEGATIVE, POSITIVE_INFINITY),
            field.get("emissions_kg_per_kwh").number(NOT_NEGATIVE, 0),
            entry.inService(),
            initialState(field, minKw, Math.min(maxKw, kva)));
    if (generator.mustRun()
        && !generator.initial().on()
        && generator.initial().hours() < generator.minDownHours()) {
      field
          .get("must_run")
          .reject("the unit cannot start at once: initial_hours is less than min_down_hours");
    }
    return generator;
  }

  private static void checkKvar(
      Field field, Interval kvar, Interval byPowerFactor, double roomKvar) {
    if (kvar.low() > kvar.high()) {
      field.get("min_kvar").reject(text(kvar.low()) + " is above max_kvar, " + text(kvar.high()));
    } else if (kvar.low() > Math.min(roomKvar, byPowerFactor.high())) {
      field
          .get("min_kvar")
          .reject(
              "the unit can give at most "
                  + text(Math.min(roomKvar, byPowerFactor.high()))
                  + " kvar; see kva, min_power_factor and max_kvar");
    } else if (-kvar.high() > Math.min(roomKvar, -byPowerFactor.low())) {
      field
          .get("max_kvar")
          .reject(
              "the unit can absorb at most "
                  + text(Math.min(roomKvar, -byPowerFactor.low()))
                  + " kvar; see kva, min_power_factor and min_kvar");
    }
  }

  private static DispatchableGenerator.State initialState(Field field, double minKw, double maxKw) {
    Field output = field.get("initial_kw");
    OptionalDouble kw = output.optionalNumber(NOT_NEGATIVE);
    boolean on = field.get("initially_on").flag(kw.orElse(0) > 0);
    if (!on && kw.orElse(0) > 0) {
      output.reject("a unit that is initially off has no output");
    } else if (on && kw.isPresent() && (kw.getAsDouble() < minKw || kw.getAsDouble() > maxKw)) {
      output.reject(
          "must be from " + text(minKw) + " to " + text(maxKw) + " kW for a unit that is on");
    }
    return new DispatchableGenerator.State(
        on,
        field.get("initial_hours").number(NOT_NEGATIVE, POSITIVE_INFINITY),
        on ? kw : OptionalDouble.of(0));
  }
}
