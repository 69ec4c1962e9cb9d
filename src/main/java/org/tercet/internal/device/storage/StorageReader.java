package org.tercet.internal.device.storage;

import static org.tercet.internal.input.Numbers.text;
import static org.tercet.internal.input.tree.Range.FRACTION;
import static org.tercet.internal.input.tree.Range.NOT_NEGATIVE;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.tercet.internal.device.DeviceEntry;
import org.tercet.internal.device.storage.Storage.PhaseControl;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Range;
import org.tercet.internal.io.feeder.ReadContext;
import org.tercet.internal.io.profile.SeriesReader;
import org.tercet.internal.network.Generator;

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
          "wear_cost");
  public static final List<String> EFFICIENCY_KEYS = List.of("charge", "discharge");
  public static final List<String> SOC_KEYS = List.of("min", "max", "initial", "final");

  private static final Range EFFICIENCY = Range.of(0.01, 1);
  private static final double ROUNDING = 1e-9;

  private final Field field;
  private final DeviceEntry entry;
  private final Optional<Generator.Battery> inherited;

  private StorageReader(DeviceEntry entry) {
    this.entry = entry;
    field = entry.field();
    inherited =
        entry
            .rating()
            .filter(Generator.Battery.class::isInstance)
            .map(Generator.Battery.class::cast);
  }

  public static Storage read(DeviceEntry entry, ReadContext context) {
    StorageReader reader = new StorageReader(entry);
    Storage storage = reader.storage();
    reader.checkPowers(storage);
    if (context.horizon().isKnown()) {
      reader.checkReachable(storage, context.horizon());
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
    Field soc = field.get("soc").keys(SOC_KEYS);
    double minSoc =
        entry.required(
            soc.get("min"),
            FRACTION,
            inherited.map(Generator.Battery::minSoc).or(() -> Optional.of(0.0)));
    double maxSoc = soc.get("max").number(FRACTION, 1);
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
        minSoc,
        maxSoc,
        field.get("wear_cost").number(NOT_NEGATIVE, 0),
        entry.inService(),
        batteries(
            control == PhaseControl.PER_PHASE ? entry.site().legs().size() : 1,
            capacityKwh,
            minSoc,
            maxSoc));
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

  private List<BatteryState> batteries(
      int count, double capacityKwh, double minSoc, double maxSoc) {
    Field soc = field.get("soc");
    if (minSoc > maxSoc) {
      soc.reject("min, " + text(minSoc) + ", is above max, " + text(maxSoc));
    }
    double start =
        within(
            soc.get("initial"), inherited.map(Generator.Battery::soc).orElse(0.5), minSoc, maxSoc);
    Field end = soc.get("final");
    if (end.isPresent() && !end.is("free") && Double.isNaN(end.asNumber())) {
      end.expected("a fraction or 'free'");
    }
    boolean free = end.isPresent() && Double.isNaN(end.asNumber());
    double eachKwh = capacityKwh / count;
    BatteryState battery =
        new BatteryState(
            start * eachKwh,
            free
                ? OptionalDouble.empty()
                : OptionalDouble.of(within(end, start, minSoc, maxSoc) * eachKwh),
            BatteryState.Direction.UNKNOWN,
            field.get("max_mode_changes").optionalInteger(0, Integer.MAX_VALUE));
    return Collections.nCopies(count, battery);
  }

  private static double within(Field soc, double otherwise, double min, double max) {
    double value = soc.number(FRACTION, otherwise);
    if (min <= max && (value < min - ROUNDING || value > max + ROUNDING)) {
      soc.reject(
          text(value)
              + (soc.isPresent() ? "" : ", its value when left out,")
              + " is outside min and max, "
              + text(min)
              + " to "
              + text(max));
      return Double.NaN;
    }
    return min <= max ? Math.max(min, Math.min(max, value)) : Double.NaN;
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

  /** Follows the emptiest and the fullest that the storage can be, whatever the network allows. */
  private void checkReachable(Storage storage, SeriesReader horizon) {
    BatteryState battery = storage.batteries().get(0);
    double lowKwh = battery.initialKwh() / storage.share();
    double highKwh = lowKwh;
    double size = storage.capacityKwh();
    for (int period = 0; period < horizon.periods(); period++) {
      double kva =
          storage.mode() == Storage.PowerMode.REACTIVE_ONLY || !storage.isInService(period)
              ? 0
              : storage.kva();
      lowKwh =
          Math.max(
              storage.minSoc() * size,
              storage.energyAfter(
                  lowKwh, Math.min(kva, storage.maxDischargeKw()), horizon.stepHours()));
      highKwh =
          Math.min(
              storage.maxSoc() * size,
              storage.energyAfter(
                  highKwh, -Math.min(kva, storage.maxChargeKw()), horizon.stepHours()));
      if (highKwh / size < storage.minSoc() - ROUNDING) {
        field
            .get("self_discharge_per_hour")
            .reject(
                "the charge falls below soc.min in period "
                    + (period + 1)
                    + ", however much the battery charges");
        return;
      }
    }
    double target = battery.finalKwh().orElse(Double.NaN) / storage.share() / size;
    if (target < lowKwh / size - ROUNDING || target > highKwh / size + ROUNDING) {
      field
          .get("soc")
          .get("final")
          .reject(
              text(target)
                  + " cannot be reached in "
                  + text(horizon.periods() * horizon.stepHours())
                  + " h, only "
                  + text(lowKwh / size)
                  + " to "
                  + text(highKwh / size)
                  + "; change it, or write 'final: free'");
    }
  }
}
