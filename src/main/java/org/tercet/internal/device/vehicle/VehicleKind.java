package org.tercet.internal.device.vehicle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tercet.internal.device.Device;
import org.tercet.internal.device.DeviceEntry;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.PowerKind;
import org.tercet.internal.device.StudyView;
import org.tercet.internal.input.Numbers;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Range;
import org.tercet.internal.io.feeder.ReadContext;
import org.tercet.internal.io.profile.SeriesReader;
import org.tercet.internal.network.Generator;
import org.tercet.internal.text.Text;
import org.tercet.internal.time.TimeSeries;

/** The section {@code vehicles}. */
public enum VehicleKind implements PowerKind {
  KIND;

  public static final List<String> KEYS =
      DeviceEntry.keys("min_kw", "efficiency", "max_discharge_kw", "capacity_kwh", "sessions")
          .stream()
          .filter(key -> !key.equals("kva"))
          .toList();
  public static final List<String> SESSION_KEYS =
      List.of("arrive", "depart", "kwh", "arrival_kwh", "vehicle");

  static final String DEPARTURES = "departures";

  @Override
  public String key() {
    return "vehicles";
  }

  @Override
  public String noun() {
    return "vehicle";
  }

  @Override
  public List<String> columns() {
    return KEYS;
  }

  @Override
  public Map<String, List<String>> listKeys() {
    return Map.of("sessions", SESSION_KEYS);
  }

  /** In this order, so that one car may leave and another come in the same line. */
  @Override
  public List<String> measuredKeys() {
    return List.of(DEPARTURES, "arrivals");
  }

  @Override
  public boolean listsNames(String measuredKey) {
    return measuredKey.equals(DEPARTURES);
  }

  @Override
  public List<? extends Device> read(Field section, ReadContext context) {
    List<DeviceEntry> entries = DeviceEntry.all(section, KEYS, "", context);
    if (entries.isEmpty()) {
      return List.of();
    }
    SeriesReader horizon = context.horizon();
    TimeSeries periods =
        TimeSeries.of(IntStream.range(0, horizon.periods()).asDoubleStream().toArray());
    SessionReader sessions = new SessionReader(horizon);
    List<Vehicle> vehicles = new ArrayList<>();
    for (DeviceEntry entry : entries) {
      Charger charger = charger(entry);
      vehicles.add(Vehicle.of(entry, charger, sessions.timetable(entry, charger), periods));
    }
    if (context.feeder().isRead()) {
      sessions.rejectUnclaimed();
    }
    return vehicles;
  }

  private static Charger charger(DeviceEntry entry) {
    Field field = entry.field();
    Charger charger =
        new Charger(
            entry.required(
                field.get("max_kw"), Range.POSITIVE, entry.rating().map(Generator.Rating::maxKw)),
            field.get("min_kw").number(Range.NOT_NEGATIVE, 0),
            field.get("max_discharge_kw").number(Range.NOT_NEGATIVE, 0),
            field.get("efficiency").number(Range.of(0.01, 1), 1),
            field.get("capacity_kwh").number(Range.POSITIVE, Double.POSITIVE_INFINITY));
    boolean feedsBack = charger.maxDischargeKw() > 0;
    double mostKw =
        feedsBack ? Math.min(charger.maxKw(), charger.maxDischargeKw()) : charger.maxKw();
    if (charger.minKw() > mostKw) {
      field
          .get("min_kw")
          .reject(
              Numbers.text(charger.minKw())
                  + " is above the most it can charge"
                  + (feedsBack ? " or feed back, " : ", ")
                  + Numbers.text(mostKw)
                  + " kW");
    }
    if (feedsBack && Double.isInfinite(charger.capacityKwh())) {
      field.get("max_discharge_kw").reject("a car that feeds back needs capacity_kwh");
    }
    return charger;
  }

  @Override
  public Optional<String> activity(StudyView study, DeviceSchedule schedule) {
    double backKwh = schedule.deliveredKwh(study, this, 1);
    long unserved =
        Arrays.stream(study.fleet().indicesOf(this))
            .mapToLong(
                d ->
                    study
                        .fleet()
                        .devices()
                        .get(d)
                        .violations(schedule, d, study.stepHours())
                        .size())
            .sum();
    return Optional.of(
        "vehicles take "
            + Text.kwh(schedule.deliveredKwh(study, this, -1))
            + (backKwh > Charger.TOLERANCE_KWH ? " and feed back " + Text.kwh(backKwh) : "")
            + (unserved > 0
                ? ", with " + Text.count(unserved, "session") + " not served in full"
                : ""));
  }
}
