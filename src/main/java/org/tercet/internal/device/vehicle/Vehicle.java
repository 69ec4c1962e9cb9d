package org.tercet.internal.device.vehicle;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.tercet.internal.device.CarriedPlan;
import org.tercet.internal.device.Device;
import org.tercet.internal.device.DeviceEntry;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.Dispatch;
import org.tercet.internal.device.Formulation;
import org.tercet.internal.device.ModelBuilder;
import org.tercet.internal.device.PowerKind;
import org.tercet.internal.device.Site;
import org.tercet.internal.device.StudyView;
import org.tercet.internal.input.Fingerprint;
import org.tercet.internal.input.Place;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.limit.BrokenLimit;
import org.tercet.internal.solver.model.Interval;
import org.tercet.internal.text.Listing;
import org.tercet.internal.time.TimeSeries;

/**
 * A charger at unity power factor, with equal power on its phases, and the cars that come to it.
 *
 * @param studyPeriod for each period of the horizon, which of the whole study it is
 * @param shortfallCost for each kWh that a car goes without; infinite while none may
 * @param stays those of the horizon, which follow from the rest, as {@code unmanagedKw} does
 */
record Vehicle(
    String name,
    Place place,
    Site site,
    Charger charger,
    Timetable timetable,
    TimeSeries studyPeriod,
    TimeSeries inService,
    double shortfallCost,
    List<Stay> stays,
    TimeSeries unmanagedKw)
    implements Device {

  static Vehicle of(
      DeviceEntry entry, Charger charger, Timetable timetable, TimeSeries studyPeriod) {
    return new Vehicle(
            entry.name(),
            entry.field().place(),
            entry.site(),
            charger,
            timetable,
            studyPeriod,
            entry.inService(),
            Double.POSITIVE_INFINITY,
            List.of(),
            TimeSeries.ZERO)
        .with(timetable, studyPeriod, entry.inService());
  }

  private Vehicle with(Timetable times, TimeSeries periods, TimeSeries service) {
    List<Stay> found = Stay.all(times, charger, periods, service);
    double[] kw = new double[periods.length()];
    found.forEach(stay -> stay.chargeAtOnce(charger, service, times.stepHours(), kw));
    return new Vehicle(
        name,
        place,
        site,
        charger,
        times,
        periods,
        service,
        shortfallCost,
        found,
        TimeSeries.of(kw));
  }

  /** The power open to it in a period of a stay, positive when it feeds back. */
  Interval powerKw(Stay stay, int period) {
    return isInService(period)
        ? new Interval(-charger.maxKw(), charger.maxDischargeKw(stay.session()))
        : new Interval(0, 0);
  }

  /** What the battery gains over a stay. */
  double gainedKwh(Stay stay, DeviceSchedule schedule, int index) {
    return IntStream.range(stay.first(), stay.end())
        .mapToDouble(t -> charger.gainKwh(schedule.at(t).totalKw(index), timetable.stepHours()))
        .sum();
  }

  @Override
  public PowerKind kind() {
    return VehicleKind.KIND;
  }

  @Override
  public double ratedKw() {
    return Math.max(charger.maxKw(), charger.maxDischargeKw());
  }

  @Override
  public double idleKw(int period) {
    return unmanagedKw.at(period);
  }

  @Override
  public String describe() {
    return site.describe(name)
        + Listing.figure(charger.maxKw())
        + " kW"
        + (charger.maxDischargeKw() > 0
            ? ", feeds back " + Listing.figure(charger.maxDischargeKw()) + " kW"
            : "")
        + ", "
        + Listing.count(stays.size(), "session")
        + " for "
        + Listing.figure(stays.stream().mapToDouble(Stay::dueKwh).sum())
        + " kWh";
  }

  @Override
  public void formulate(ModelBuilder builder, int index) {
    builder.add(new VehicleFormulation(builder, index, this));
  }

  @Override
  public Device yielding(double costPerKwh) {
    return new Vehicle(
        name,
        place,
        site,
        charger,
        timetable,
        studyPeriod,
        inService,
        costPerKwh,
        stays,
        unmanagedKw);
  }

  @Override
  public Device contentWith(DeviceSchedule schedule, int index) {
    List<Stay> rationed =
        stays.stream().map(stay -> stay.contentWith(gainedKwh(stay, schedule, index))).toList();
    return new Vehicle(
        name,
        place,
        site,
        charger,
        timetable,
        studyPeriod,
        inService,
        shortfallCost,
        rationed,
        unmanagedKw);
  }

  @Override
  public Map<String, IntPredicate> ratingsMet(
      DeviceSchedule schedule, int index, double stepHours) {
    return Map.of(
        "Maximum power", t -> Formulation.reaches(-schedule.at(t).totalKw(index), charger.maxKw()));
  }

  /** Values and bounds are the kWh gained and asked for. */
  @Override
  public List<BrokenLimit> violations(DeviceSchedule schedule, int index, double stepHours) {
    return stays.stream()
        .map(
            stay ->
                new BrokenLimit(
                    Math.max(stay.first(), stay.end() - 1),
                    "session_kwh",
                    name,
                    gainedKwh(stay, schedule, index),
                    stay.dueKwh()))
        .filter(session -> session.value() < session.bound() - 2 * Charger.TOLERANCE_KWH)
        .toList();
  }

  @Override
  public List<String> shortfalls(StudyView study, DeviceSchedule schedule, int index) {
    List<String> notes = new ArrayList<>();
    for (Stay stay : stays) {
      double gainedKwh = gainedKwh(stay, schedule, index);
      if (gainedKwh < stay.dueKwh() - 2 * Charger.TOLERANCE_KWH) {
        notes.add(
            name
                + ": the session that arrives "
                + stay.session().label()
                + " is "
                + Listing.figure(stay.dueKwh() - gainedKwh)
                + " kWh short of its "
                + Listing.figure(stay.dueKwh())
                + " kWh"
                + cause(stay, gainedKwh));
      }
    }
    return notes;
  }

  private String cause(Stay stay, double gainedKwh) {
    if (stay.rationed()) {
      return "; no schedule was found that serves every car within the network's limits";
    }
    if (gainedKwh < stay.gainKwh().low() - 2 * Charger.TOLERANCE_KWH) {
      return "";
    }
    return stay.dueKwh() > charger.roomKwh(stay.session()).high()
            && gainedKwh > charger.roomKwh(stay.session()).high() - 2 * Charger.TOLERANCE_KWH
        ? "; its battery is full"
        : "; the charger can give no more in that time";
  }

  @Override
  public void follow(CarriedPlan plan, int index) {
    new CarriedVehicle(this, index).follow(plan);
  }

  @Override
  public Device after(Dispatch dispatch, int index, double hours) {
    double gainKwh = charger.gainKwh(dispatch.totalKw(index), timetable.stepHours());
    long periods = Math.round(hours / timetable.stepHours());
    // Two whole runs of a study that repeats leave nothing of what was before them.
    long steps = Math.min(periods, 2L * timetable.periods() + periods % timetable.periods());
    Timetable times = timetable;
    for (long step = 0; step < steps; step++) {
      times = times.after(gainKwh);
    }
    return with(times, studyPeriod, inService);
  }

  @Override
  public Device measured(String key, Field value, int period) {
    if (key.equals(VehicleKind.DEPARTURES)) {
      return with(timetable.afterDeparture(), studyPeriod, inService);
    }
    return SessionReader.arrival(value, period, timetable, charger)
        .map(session -> with(timetable.afterArrival(session), studyPeriod, inService))
        .orElse(this);
  }

  @Override
  public Object state() {
    return timetable.state();
  }

  @Override
  public Device withState(Field state) {
    return with(timetable.withState(state), studyPeriod, inService);
  }

  @Override
  public void addTo(Fingerprint print) {
    print.add(
        charger.maxKw(),
        charger.minKw(),
        charger.maxDischargeKw(),
        charger.efficiency(),
        charger.capacityKwh());
    timetable
        .planned()
        .forEach(
            session ->
                print.add(
                    session.arrive(),
                    session.depart(),
                    session.kwh(),
                    session.arrivalKwh().orElse(-1)));
  }

  @Override
  public Vehicle withInService(TimeSeries series) {
    return with(timetable, studyPeriod, series);
  }

  @Override
  public Vehicle mapSeries(UnaryOperator<TimeSeries> change) {
    return with(timetable, change.apply(studyPeriod), change.apply(inService));
  }
}
