package org.tercet.internal.job.planning.scenario;

import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.tercet.internal.device.Site;
import org.tercet.internal.device.storage.BatteryState;
import org.tercet.internal.device.storage.Storage;
import org.tercet.internal.input.Place;
import org.tercet.internal.time.TimeSeries;

/**
 * The storage that may be bought.
 *
 * @param efficiency one way
 * @param delta connected between phases wherever a bus has more than one
 * @param buses the candidates that the planner names
 */
public record StorageOffer(
    Place place,
    EquipmentPrice tariff,
    double minKwh,
    double maxKwh,
    double kwPerKwh,
    double kvarPerKw,
    double efficiency,
    double selfDischargePerHour,
    double minSoc,
    Storage.PhaseControl control,
    boolean delta,
    List<String> buses) {

  /** How a device is connected at a bus with these phases, and this neutral or 0. */
  Site site(String bus, List<Integer> phases, int neutral) {
    return delta && phases.size() > 1
        ? new Site(bus, phases, true)
        : Site.wye(bus, phases, neutral);
  }

  /** A device of a given size, whose converter can give full kW and full kvar at once. */
  public Storage device(String name, Site site, double kwh, double midnightKwh) {
    int batteries = control == Storage.PhaseControl.PER_PHASE ? site.legs().size() : 1;
    double eachKwh = midnightKwh / batteries;
    double kw = kwPerKwh * kwh;
    return new Storage(
        name,
        place,
        site,
        control,
        kw,
        kw,
        0,
        Math.hypot(kw, kvarPerKw * kw),
        kvarPerKw == 0 ? Storage.PowerMode.ACTIVE_ONLY : Storage.PowerMode.FOUR_QUADRANT,
        kwh,
        efficiency,
        efficiency,
        selfDischargePerHour,
        minSoc,
        1,
        0,
        TimeSeries.ONE,
        Collections.nCopies(
            batteries,
            new BatteryState(
                eachKwh,
                OptionalDouble.of(eachKwh),
                BatteryState.Direction.UNKNOWN,
                OptionalInt.empty())));
  }
}
