package org.tercet.internal.device.vehicle;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.time.StudyClock;

/**
 * A charger's sessions, and how far through them it is. A study that repeats repeats them.
 *
 * @param periods of the whole study, of which a horizon may be any selection
 * @param planned as the study gives them, in order of time
 * @param now the period that is about to start
 * @param pending what is left of the sessions from then on, with what has been measured
 */
record Timetable(
    int periods,
    double stepHours,
    Optional<StudyClock> clock,
    List<Session> planned,
    int now,
    List<Session> pending) {
  static Timetable of(
      int periods, double stepHours, Optional<StudyClock> clock, List<Session> planned) {
    return new Timetable(periods, stepHours, clock, planned, 0, planned);
  }

  /** The pending sessions, followed by those of the study's next run that they leave room for. */
  List<Session> ahead() {
    int free = pending.isEmpty() ? 0 : pending.get(pending.size() - 1).depart();
    return Stream.concat(
            pending.stream(),
            planned.stream()
                .map(session -> session.later(periods))
                .filter(session -> session.arrive() >= free))
        .toList();
  }

  /** One period later, in which the car that was there gained so much. */
  Timetable after(double gainedKwh) {
    int next = now + 1;
    int shift = next == periods ? -periods : 0;
    List<Session> left =
        (shift == 0 ? pending : ahead())
            .stream()
                .filter(session -> session.depart() > next)
                .map(session -> session.arrive() <= now ? session.from(next, gainedKwh) : session)
                .map(session -> session.later(shift))
                .toList();
    return with(next + shift, left);
  }

  /** Without the car that is there now, or that should have come by now. */
  Timetable afterDeparture() {
    return with(now, pending.stream().filter(session -> session.arrive() > now).toList());
  }

  /** With a car that is there now, in place of any whose session it overlaps. */
  Timetable afterArrival(Session arrived) {
    return with(
        now,
        Stream.concat(
                Stream.of(arrived),
                pending.stream().filter(session -> session.arrive() >= arrived.depart()))
            .toList());
  }

  Object state() {
    return Map.of("now", now, "sessions", pending.stream().map(Session::state).toList());
  }

  Timetable withState(Field state) {
    return with(
        state.get("now").integer(0, periods - 1, 0),
        state.get("sessions").items().stream().map(Session::ofState).toList());
  }

  private Timetable with(int period, List<Session> sessions) {
    return new Timetable(periods, stepHours, clock, planned, period, sessions);
  }
}
