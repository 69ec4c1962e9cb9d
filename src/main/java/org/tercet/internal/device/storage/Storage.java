package org.tercet.internal.device.storage;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import org.tercet.internal.device.Device;
import org.tercet.internal.device.Site;
import org.tercet.internal.input.Place;
import org.tercet.internal.time.TimeSeries;

/**
 * Batteries behind a converter. Over a period of h hours a battery's energy becomes {@code
 * retention(h) × energy + h × (charge × chargeEfficiency − discharge / dischargeEfficiency)}.
 *
 * @param minKw the least power while charging or discharging; standing idle is always allowed
 * @param wearCost per kWh discharged into the network
 * @param batteries one for each leg of the site under {@link PhaseControl#PER_PHASE}, each with an
 *     equal share of every rating; otherwise one
 */
public record Storage(
    String name,
    Place place,
    Site site,
    PhaseControl control,
    double maxChargeKw,
    double maxDischargeKw,
    double minKw,
    double kva,
    PowerMode mode,
    double capacityKwh,
    double chargeEfficiency,
    double dischargeEfficiency,
    double selfDischargePerHour,
    double minSoc,
    double maxSoc,
    double wearCost,
    TimeSeries inService,
    List<BatteryState> batteries)
    implements Device {

  /** How phases and batteries relate. */
  public enum PhaseControl {
    /** One battery, equal power on all legs. */
    BALANCED,
    /** A battery for each leg. */
    PER_PHASE,
    /** One battery, each leg with its own power; the net power decides charge or discharge. */
    SHARED_ENERGY
  }

  /** Which powers the converter may use. */
  public enum PowerMode {
    FOUR_QUADRANT,
    ACTIVE_ONLY,
    REACTIVE_ONLY
  }

  /** The way a battery last moved energy. Standing idle does not change it. */
  public enum Direction {
    /** The first direction taken is not a change. */
    UNKNOWN,
    CHARGING,
    DISCHARGING
  }

  /**
   * Where one battery starts and must end.
   *
   * @param finalKwh the exact energy at the end of the horizon; empty when free
   * @param maxModeChanges the changes between charging and discharging still allowed
   */
  public record BatteryState(
      double initialKwh,
      OptionalDouble finalKwh,
      Direction lastDirection,
      OptionalInt maxModeChanges) {}

  public Storage {
    batteries = List.copyOf(batteries);
  }

  /** Each battery's share of every rating. */
  public double share() {
    return 1.0 / batteries.size();
  }

  /** The fraction of stored energy that self-discharge leaves after some hours. */
  public double retention(double hours) {
    return Math.pow(1 - selfDischargePerHour, hours);
  }

  /** One battery's energy after a period at a net power, positive when discharging. */
  public double energyAfter(double energyKwh, double kw, double hours) {
    double drawnKw = kw > 0 ? kw / dischargeEfficiency : kw * chargeEfficiency;
    return retention(hours) * energyKwh - drawnKw * hours;
  }

  public Storage withBatteries(List<BatteryState> states) {
    return with(inService, states);
  }

  @Override
  public Storage withInService(TimeSeries series) {
    return with(series, batteries);
  }

  @Override
  public Storage mapSeries(UnaryOperator<TimeSeries> change) {
    return with(change.apply(inService), batteries);
  }

  private Storage with(TimeSeries series, List<BatteryState> states) {
    return new Storage(
        name,
        place,
        site,
        control,
        maxChargeKw,
        maxDischargeKw,
        minKw,
        kva,
        mode,
        capacityKwh,
        chargeEfficiency,
        dischargeEfficiency,
        selfDischargePerHour,
        minSoc,
        maxSoc,
        wearCost,
        series,
        states);
  }
}
