package org.tercet.internal.device.vehicle;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.tercet.internal.device.DeviceEntry;
import org.tercet.internal.input.Numbers;
import org.tercet.internal.input.Spelling;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Range;
import org.tercet.internal.input.tree.Tree;
import org.tercet.internal.io.profile.SeriesReader;

/** Reads the sessions of a study's vehicles. A list that many of them share is read once. */
final class SessionReader {

  /** Of a period: a time this near to its start is on it. */
  private static final double ROUNDING = 1e-6;

  private final SeriesReader horizon;

  /** By list and then by the vehicle that a row names, which is empty for a row that serves all. */
  private final IdentityHashMap<Tree, Map<String, List<Visit>>> lists = new IdentityHashMap<>();

  /** The rows that name a vehicle which has not yet been met. */
  private final Set<Field> unclaimed = new LinkedHashSet<>();

  private final List<String> names = new ArrayList<>();

  /** A session as written, with its times in periods from the study's start. */
  private record Visit(
      Field row, double arrive, double depart, double kwh, OptionalDouble arrivalKwh) {
    /** A setpoint holds for a whole period, so only those that the car spends there count. */
    Session inWholePeriods() {
      Field written = row.get("arrive");
      int first = (int) Math.ceil(arrive - ROUNDING);
      String label = (written.asNumber() == arrive + 1 ? "in period " : "at ") + written.text();
      return new Session(
          label, first, Math.max(first, (int) Math.floor(depart + ROUNDING)), kwh, arrivalKwh);
    }
  }

  SessionReader(SeriesReader horizon) {
    this.horizon = horizon;
  }

  Timetable timetable(DeviceEntry entry, Charger charger) {
    Field list = entry.field().get("sessions");
    List<Visit> visits = new ArrayList<>();
    if (list.require()) {
      Map<String, List<Visit>> byVehicle =
          lists.computeIfAbsent(list.tree().orElseThrow(), tree -> read(list));
      String name = entry.name().toLowerCase(Locale.ROOT);
      String written = entry.field().get("name").text().toLowerCase(Locale.ROOT);
      // A vehicle at a load also answers to the load's name.
      String load = name.substring(Math.min(name.length(), written.length() + 1));
      Stream.of("", name, load)
          .distinct()
          .forEach(key -> visits.addAll(byVehicle.getOrDefault(key, List.of())));
      names.add(name);
    }
    visits.sort(Comparator.comparingDouble(Visit::arrive));
    List<Session> sessions = new ArrayList<>();
    for (int k = 0; k < visits.size(); k++) {
      Visit visit = visits.get(k);
      unclaimed.remove(visit.row());
      checkBattery(visit.row(), visit.arrivalKwh(), charger);
      Session session = visit.inWholePeriods();
      if (k > 0 && visit.arrive() < visits.get(k - 1).depart() - ROUNDING) {
        visit
            .row()
            .reject(
                "the car that arrives "
                    + visits.get(k - 1).inWholePeriods().label()
                    + " has not yet left this charger");
      } else if ((session.depart() > 0 || session.arrive() >= 0)
          && session.arrive() < horizon.periods()) {
        sessions.add(session.from(0));
      }
    }
    return Timetable.of(
        horizon.periods(), horizon.stepHours(), horizon.clock(), List.copyOf(sessions));
  }

  /** Call this after every vehicle is read. */
  void rejectUnclaimed() {
    for (Field row : unclaimed) {
      Field name = row.get("vehicle");
      name.reject(
          "no vehicle with these sessions is named '"
              + name.text()
              + "'"
              + Spelling.hint(name.text(), names));
    }
  }

  private Map<String, List<Visit>> read(Field list) {
    Map<String, List<Visit>> byVehicle = new HashMap<>();
    List<Visit> all = new ArrayList<>();
    List<Field> rows = list.items();
    SessionTimes times = new SessionTimes(rows, horizon);
    for (Field row : rows) {
      row.keys(VehicleKind.SESSION_KEYS);
      double arrive = times.read(row.get("arrive"), 0);
      double depart = times.read(row.get("depart"), Double.isNaN(arrive) ? 0 : arrive);
      Visit visit =
          new Visit(
              row,
              arrive,
              depart,
              row.get("kwh").number(Range.NOT_NEGATIVE),
              row.get("arrival_kwh").optionalNumber(Range.NOT_NEGATIVE));
      if (depart <= arrive) {
        row.get("depart").reject("must be later than arrive, " + row.get("arrive").text());
      } else if (!Double.isNaN(arrive + depart)) {
        String vehicle = row.get("vehicle").text("").toLowerCase(Locale.ROOT);
        byVehicle.computeIfAbsent(vehicle, key -> new ArrayList<>()).add(visit);
        all.add(visit);
        if (!vehicle.isEmpty()) {
          unclaimed.add(row);
        }
      }
    }
    int end = horizon.periods();
    Predicate<Visit> outside =
        visit -> visit.depart() <= ROUNDING || visit.arrive() >= end - ROUNDING;
    note(all, outside, "lies outside the study's periods, and is left out");
    note(
        all,
        outside
            .negate()
            .and(visit -> visit.arrive() < -ROUNDING || visit.depart() > end + ROUNDING),
        "runs past the study's first or last period, and must gain only the share of its kWh that the time inside makes up");
    note(
        all,
        outside
            .negate()
            .and(visit -> isInsidePeriod(visit.arrive()) || isInsidePeriod(visit.depart())),
        "begins or ends inside a period, and the car charges only in those that it spends there in full");
    return byVehicle;
  }

  private static boolean isInsidePeriod(double time) {
    return Math.abs(time - Math.rint(time)) > ROUNDING;
  }

  /** One warning for all the sessions of a kind, at the first. */
  private void note(List<Visit> all, Predicate<Visit> kind, String cause) {
    List<Visit> found = all.stream().filter(kind).toList();
    if (!found.isEmpty() && horizon.isKnown()) {
      found
          .get(0)
          .row()
          .warn(
              "this session "
                  + cause
                  + (found.size() > 1 ? "; likewise " + (found.size() - 1) + " more" : ""));
    }
  }

  private static void checkBattery(Field session, OptionalDouble arrivalKwh, Charger charger) {
    if (arrivalKwh.orElse(0) > charger.capacityKwh()) {
      session
          .get("arrival_kwh")
          .reject("this is more than capacity_kwh, " + Numbers.text(charger.capacityKwh()));
    }
  }

  /**
   * A redispatch line's word that a car is there at the start of a period; empty after a mistake.
   */
  static Optional<Session> arrival(Field value, int period, Timetable timetable, Charger charger) {
    value.keys(List.of("depart", "kwh", "arrival_kwh"));
    double kwh = value.get("kwh").number(Range.NOT_NEGATIVE);
    OptionalDouble arrivalKwh = value.get("arrival_kwh").optionalNumber(Range.NOT_NEGATIVE);
    checkBattery(value, arrivalKwh, charger);
    Field depart = value.get("depart");
    int latest = period + timetable.periods() + SessionTimes.MOST_PERIODS_PAST;
    double end =
        depart.isPresent() && !(depart.asNumber() <= latest) && timetable.clock().isPresent()
            ? timetable.clock().get().periodsFromStart(depart, period)
            : depart.number(Range.of(1, latest)) - 1;
    double stay = Math.floor(Math.min(end, latest) - period + ROUNDING);
    if (stay < 1) {
      depart.reject("must be no earlier than the start of the next period, " + (period + 2));
    }
    return stay >= 1 && kwh >= 0
        ? Optional.of(
            new Session(
                "in period " + (period + 1),
                timetable.now(),
                timetable.now() + (int) stay,
                kwh,
                arrivalKwh))
        : Optional.empty();
  }
}
