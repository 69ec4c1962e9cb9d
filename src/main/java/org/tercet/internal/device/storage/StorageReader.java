package org.tercet.internal.device.storage;

import static org.tercet.internal.input.Numbers.text;
import static org.tercet.internal.input.tree.Range.FRACTION;
import static org.tercet.internal.input.tree.Range.NOT_NEGATIVE;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.tercet.internal.device.DeviceEntry;
import org.tercet.internal.device.storage.Storage.PhaseControl;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Range;
import org.tercet.internal.io.feeder.ReadContext;
import org.tercet.internal.io.profile.SeriesReader;
import org.tercet.internal.network.Generator;
import org.tercet.internal.solver.model.Interval;
import org.tercet.internal.time.TimeSeries;

/** Reads an item of {@code storage}. */
public final class StorageReader {
  public static final List<String> KEYS =
      DeviceEntry.keys(
          "control",
          "shared_energy",
          "max_charge_kw",
          "max_discharge_kw",
          "min_kw",
          "mode",
          "capacity_kwh",
          "efficiency",
          "self_discharge_per_hour",
          "soc",
          "max_mode_changes",
          "wear_cost",
          "final_value",
          "max_discharge_kwh",
          "charge_from_grid");
  public static final List<String> EFFICIENCY_KEYS = List.of("charge", "discharge");
  public static final List<String> SOC_KEYS = List.of("min", "max", "initial", "final");

  public static final List<String> FINAL_KEYS = List.of("at_least");

  private static final Range EFFICIENCY = Range.of(0.01, 1);
  private static final double ROUNDING = 1e-9;

  private final Field field;
  private final DeviceEntry entry;
  private final SeriesReader horizon;
  private final Optional<Generator.Battery> inherited;

  private StorageReader(DeviceEntry entry, SeriesReader horizon) {
    this.horizon = horizon;
    this.entry = entry;
    field = entry.field();
    inherited =
        entry
            .rating()
            .filter(Generator.Battery.class::isInstance)
            .map(Generator.Battery.class::cast);
  }

  public static Storage read(DeviceEntry entry, ReadContext context) {
    StorageReader reader = new StorageReader(entry, context.horizon());
    Storage storage = reader.storage();
    reader.checkPowers(storage);
    if (context.horizon().isKnown()) {
      reader.checkReachable(storage);
    }
    return storage;
  }

  private Storage storage() {
    Field charge = field.get("max_charge_kw");
    Field discharge = field.get("max_discharge_kw");
    boolean apart = charge.isPresent() && discharge.isPresent() && !field.get("max_kw").isPresent();
    double maxKw = apart ? 0 : entry.maxKw();
    double maxChargeKw = charge.number(NOT_NEGATIVE, maxKw);
    double maxDischargeKw = discharge.number(NOT_NEGATIVE, maxKw);
    double capacityKwh =
        entry.required(
            field.get("capacity_kwh"),
            Range.POSITIVE,
            inherited.map(Generator.Battery::capacityKwh));
    EnergyRules rules = rules();
    PhaseControl control = control();
    Field selfDischarge = field.get("self_discharge_per_hour");
    if (!selfDischarge.isPresent()
        && inherited.filter(battery -> battery.idleKw() > 0).isPresent()) {
      field.warn(
          "the feeder's idling loss of "
              + text(inherited.get().idleKw())
              + " kW is not inherited; set self_discharge_per_hour");
    }
    return new Storage(
        entry.name(),
        field.place(),
        entry.site(),
        control,
        maxChargeKw,
        maxDischargeKw,
        field.get("min_kw").number(NOT_NEGATIVE, 0),
        entry.kva().orElse(Math.max(maxKw, Math.max(maxChargeKw, maxDischargeKw))),
        field.get("mode").choice(Storage.PowerMode.FOUR_QUADRANT),
        capacityKwh,
        efficiency("charge", inherited.map(Generator.Battery::chargeEfficiency)),
        efficiency("discharge", inherited.map(Generator.Battery::dischargeEfficiency)),
        selfDischarge.number(Range.of(0, 0.99), 0),
        rules.minSoc().min(),
        rules.maxSoc().max(),
        field.get("wear_cost").number(NOT_NEGATIVE, 0),
        entry.inService(),
        batteries(
            control == PhaseControl.PER_PHASE ? entry.site().legs().size() : 1, capacityKwh, rules),
        rules);
  }

  private PhaseControl control() {
    boolean shared = field.get("shared_energy").flag(false);
    boolean balanced =
        field
            .get("control")
            .choice(List.of("balanced", "per-phase"), shared ? "per-phase" : "balanced")
            .equals("balanced");
    if (shared && balanced) {
      field
          .get("shared_energy")
          .reject("this gives each phase its own power, which 'control: balanced' forbids");
    }
    return balanced
        ? PhaseControl.BALANCED
        : shared ? PhaseControl.SHARED_ENERGY : PhaseControl.PER_PHASE;
  }

  private double efficiency(String way, Optional<Double> feeders) {
    Field both = field.get("efficiency");
    return entry.required(
        both.isTable() ? both.keys(EFFICIENCY_KEYS).get(way) : both,
        EFFICIENCY,
        feeders.or(() -> Optional.of(1.0)));
  }

  private EnergyRules rules() {
    Field soc = field.get("soc").keys(SOC_KEYS);
    TimeSeries min =
        soc.get("min").isPresent()
            ? horizon.series(soc.get("min"), FRACTION)
            : TimeSeries.constant(
                entry.required(
                    soc.get("min"),
                    FRACTION,
                    inherited.map(Generator.Battery::minSoc).or(() -> Optional.of(0.0))));
    TimeSeries max = horizon.series(soc.get("max"), FRACTION, TimeSeries.ONE);
    boolean varies = min.min() != min.max() || max.min() != max.max();
    IntStream.range(0, varies ? horizon.periods() : 1)
        .filter(t -> min.at(t) > max.at(t))
        .findFirst()
        .ifPresent(
            t ->
                soc.reject(
                    "min, "
                        + text(min.at(t))
                        + ", is above max, "
                        + text(max.at(t))
                        + (varies ? ", in period " + (t + 1) : "")));
    Field value = field.get("final_value");
    if (value.isPresent() && !soc.get("final").is("free") && !soc.get("final").isTable()) {
      value.warn(
          "the final charge is fixed, so this changes no decision; write 'final: free' under soc");
    }
    return new EnergyRules(
        min,
        max,
        soc.get("final").isTable(),
        value.number(Range.ANY, 0),
        field.get("charge_from_grid").flag(true)
            ? EnergyRules.ChargeSource.ANY
            : EnergyRules.ChargeSource.RENEWABLES);
  }

  private List<BatteryState> batteries(int count, double capacityKwh, EnergyRules rules) {
    Field initial = field.get("soc").get("initial");
    double start = initial.number(FRACTION, inherited.map(Generator.Battery::soc).orElse(0.5));
    double min = rules.minSoc().min();
    double max = rules.maxSoc().max();
    if (min <= max && (start < min - ROUNDING || start > max + ROUNDING)) {
      initial.warn(
          outside(initial, start, min, max) + "; the battery is brought back as fast as it can be");
    } else {
      start = min <= max ? Math.max(min, Math.min(max, start)) : Double.NaN;
    }
    double eachKwh = capacityKwh / count;
    BatteryState battery =
        new BatteryState(
            start * eachKwh,
            finalSoc(start, rules).stream().map(soc -> soc * eachKwh).findFirst(),
            BatteryState.Direction.UNKNOWN,
            field.get("max_mode_changes").optionalInteger(0, Integer.MAX_VALUE),
            field.get("max_discharge_kwh").number(NOT_NEGATIVE, Double.POSITIVE_INFINITY) / count);
    return Collections.nCopies(count, battery);
  }

  /**
   * Unless given, it is the initial charge, or the nearest to that which the last period allows.
   */
  private OptionalDouble finalSoc(double start, EnergyRules rules) {
    Field end = field.get("soc").get("final");
    if (end.isPresent() && !end.isTable() && Double.isNaN(end.asNumber())) {
      if (!end.is("free")) {
        end.expected("a fraction, 'free' or {at_least: 0.8}");
      }
      return OptionalDouble.empty();
    }
    double min = rules.minSoc().at(horizon.periods() - 1);
    double max = rules.maxSoc().at(horizon.periods() - 1);
    double soc =
        end.isTable()
            ? end.keys(FINAL_KEYS).get("at_least").number(FRACTION)
            : end.number(FRACTION, start);
    if (end.isPresent()
        && min <= max
        && (soc > max + ROUNDING || (soc < min - ROUNDING && !end.isTable()))) {
      end.reject(outside(end, soc, min, max));
      return OptionalDouble.of(Double.NaN);
    }
    return OptionalDouble.of(min <= max ? Math.max(min, Math.min(max, soc)) : Double.NaN);
  }

  private static String outside(Field soc, double value, double min, double max) {
    return text(value)
        + (soc.isPresent() ? "" : ", its value when left out,")
        + " is outside min and max, "
        + text(min)
        + " to "
        + text(max);
  }

  private void checkPowers(Storage storage) {
    double mostKw = Math.max(storage.maxChargeKw(), storage.maxDischargeKw());
    double leastKw =
        storage.maxChargeKw() == 0 || storage.maxDischargeKw() == 0
            ? mostKw
            : Math.min(storage.maxChargeKw(), storage.maxDischargeKw());
    if (storage.minKw() > Math.min(leastKw, storage.kva())) {
      field
          .get("min_kw")
          .reject(
              text(storage.minKw())
                  + " is above the most it can charge or discharge, "
                  + text(Math.min(leastKw, storage.kva()))
                  + " kW");
    } else if (storage.kva() == 0) {
      field.get("max_kw").reject("must be above 0, unless kva is given");
    } else if (storage.kva() < mostKw) {
      field.get("kva").warn(text(storage.kva()) + " keeps the power below " + text(mostKw) + " kW");
    }
  }

  private void checkReachable(Storage storage) {
    BatteryState battery = storage.batteries().get(0);
    double fullKwh = storage.capacityKwh() * storage.share();
    List<Interval> reaches =
        EnergyCorridor.reach(
            storage,
            battery,
            horizon.periods(),
            horizon.stepHours(),
            period -> Double.POSITIVE_INFINITY);
    Field soc = field.get("soc");
    boolean wasAboveMin = storage.excessKwh(battery.initialKwh()) >= 0;
    for (int t = 0; t < reaches.size(); t++) {
      double min = storage.rules().minSoc().at(t);
      double max = storage.rules().maxSoc().at(t);
      double highest = reaches.get(t).high() / fullKwh;
      double lowest = reaches.get(t).low() / fullKwh;
      if (highest < min - ROUNDING && min > storage.minSoc()) {
        soc.get("min")
            .reject(
                text(min)
                    + " cannot be reached by the end of period "
                    + (t + 1)
                    + ", only "
                    + text(highest));
        return;
      } else if (lowest > max + ROUNDING && max < storage.maxSoc()) {
        soc.get("max")
            .reject(
                text(max)
                    + " cannot be reached by the end of period "
                    + (t + 1)
                    + ", only "
                    + text(lowest));
        return;
      } else if (highest < min - ROUNDING && wasAboveMin && storage.selfDischargePerHour() > 0) {
        field
            .get("self_discharge_per_hour")
            .reject(
                "the charge falls below soc.min in period "
                    + (t + 1)
                    + ", however much the battery charges");
        return;
      }
      wasAboveMin |= highest >= min;
    }
    int last = reaches.size() - 1;
    Interval end = EnergyCorridor.nearest(reaches.get(last), storage.allowedKwh(last));
    double target = battery.finalKwh().orElse(Double.NaN) / fullKwh;
    if (target > end.high() / fullKwh + ROUNDING
        || (target < end.low() / fullKwh - ROUNDING && !storage.rules().mayEndAbove())) {
      soc.get("final")
          .reject(
              text(target)
                  + " cannot be reached in "
                  + text(horizon.periods() * horizon.stepHours())
                  + " h, only "
                  + text(end.low() / fullKwh)
                  + " to "
                  + text(end.high() / fullKwh)
                  + "; change it, or write 'final: free'");
    }
  }
}
