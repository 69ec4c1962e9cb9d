package org.tercet.internal.device.vehicle;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.tercet.internal.solver.model.Interval;
import org.tercet.internal.time.TimeSeries;

/**
 * The part of a session that lies in a horizon, from period {@code first} to before {@code end}.
 *
 * @param dueKwh what the session asks of these periods: if it goes on after them, to keep an even
 *     pace
 * @param gainKwh what the battery must gain in them, which is what is due if the charger can give
 *     it
 * @param rationed whether it must gain less than that, so that the network's limits hold
 */
record Stay(
    Session session, int first, int end, double dueKwh, Interval gainKwh, boolean rationed) {
  /**
   * The stays of a horizon, in order of time.
   *
   * @param studyPeriod for each period of the horizon, which of the whole study it is
   */
  static List<Stay> all(
      Timetable timetable, Charger charger, TimeSeries studyPeriod, TimeSeries inService) {
    List<Stay> stays = new ArrayList<>();
    for (int first = 0, end; first < studyPeriod.length(); first = end) {
      // A run of periods that follow each other in the study.
      int start = (int) studyPeriod.at(first);
      end = first + 1;
      while (end < studyPeriod.length()
          && studyPeriod.at(end) == (start + end - first) % timetable.periods()) {
        end++;
      }
      for (Session session :
          first == 0 && start >= timetable.now() ? timetable.ahead() : timetable.planned()) {
        if ((session.depart() > start || session.arrive() >= start)
            && session.arrive() < start + end - first) {
          stays.add(
              of(
                  session.from(start).later(first - start),
                  end,
                  charger,
                  timetable.stepHours(),
                  inService));
        }
      }
    }
    return List.copyOf(stays);
  }

  private static Stay of(
      Session session, int cut, Charger charger, double hours, TimeSeries inService) {
    int first = session.arrive();
    int end = Math.min(cut, session.depart());
    int usable = (int) IntStream.range(first, end).filter(t -> inService.at(t) != 0).count();
    double dueKwh = session.dueKwh(end);
    double dueGainKwh = charger.attainableKwh(session, dueKwh, usable, hours);
    double wholeGainKwh = charger.attainableKwh(session, session.kwh(), usable, hours);
    return new Stay(
        session,
        first,
        end,
        dueKwh,
        new Interval(Math.min(dueGainKwh, wholeGainKwh), Math.max(dueGainKwh, wholeGainKwh)),
        false);
  }

  /**
   * Asking for no more than this. A little less will do, which leaves the network's limits some
   * room.
   */
  Stay contentWith(double gainedKwh) {
    return gainedKwh >= gainKwh.low() - Charger.TOLERANCE_KWH
        ? this
        : new Stay(
            session,
            first,
            end,
            dueKwh,
            new Interval(gainedKwh - 1e-3 * Math.abs(gainedKwh), gainedKwh),
            true);
  }

  /**
   * Writes the power of a car that nobody manages: full from its arrival until it has its energy.
   */
  void chargeAtOnce(Charger charger, TimeSeries inService, double hours, double[] kw) {
    double leftKw = charger.kwFor(gainKwh.high(), hours);
    double mostKw = leftKw < 0 ? charger.maxKw() : charger.maxDischargeKw();
    double size = Math.abs(leftKw);
    int running = (int) Math.ceil(size / mostKw - 1e-9);
    for (int t = first; t < end; t++) {
      kw[t] = 0;
      if (running > 0 && inService.at(t) != 0) {
        running--;
        // The last period must not be left less than the least power.
        double nowKw = Math.min(mostKw, size - running * charger.minKw());
        size -= nowKw;
        kw[t] = Math.copySign(nowKw, leftKw);
      }
    }
  }
}
