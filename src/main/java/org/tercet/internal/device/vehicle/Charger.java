package org.tercet.internal.device.vehicle;

import org.tercet.internal.solver.model.Interval;

/**
 * The ratings of a charger, and of the car that uses it. Power is positive when it feeds back.
 *
 * @param minKw the least while it charges or feeds back; standing idle is always allowed
 * @param efficiency one way
 * @param capacityKwh of the car's battery; infinite when it is not given
 */
record Charger(
    double maxKw, double minKw, double maxDischargeKw, double efficiency, double capacityKwh) {
  /** An energy below this is the solver's rounding. */
  static final double TOLERANCE_KWH = 2e-3;

  /** What the battery gains in some hours at a power. */
  double gainKwh(double kw, double hours) {
    return -hours * (kw < 0 ? kw * efficiency : kw / efficiency);
  }

  /** The power at which it gains that much. */
  double kwFor(double gainKwh, double hours) {
    return -(gainKwh > 0 ? gainKwh / efficiency : gainKwh * efficiency) / hours + 0.0;
  }

  /** The most that the car of a session may feed back. */
  double maxDischargeKw(Session session) {
    return session.arrivalKwh().isPresent() ? maxDischargeKw : 0;
  }

  /** The gains between which the battery is neither empty nor full. */
  Interval roomKwh(Session session) {
    double heldKwh = session.arrivalKwh().orElse(0);
    return new Interval(
        maxDischargeKw(session) > 0 ? Math.min(0, -heldKwh) : 0,
        Math.max(0, capacityKwh - heldKwh));
  }

  /**
   * The gain nearest to the one asked for that some periods allow. Where the least power leaves a
   * gap, the car gains more rather than less, if its battery has room.
   */
  double attainableKwh(Session session, double askedKwh, int periods, double hours) {
    Interval room = roomKwh(session);
    double kwh = room.clamp(askedKwh);
    double mostKwh = Math.abs(gainKwh(kwh > 0 ? -maxKw : maxDischargeKw(session), hours));
    double leastKwh = Math.abs(gainKwh(kwh > 0 ? -minKw : minKw, hours));
    double size = Math.min(Math.abs(kwh), periods * mostKwh);
    if (size <= TOLERANCE_KWH) {
      return 0;
    }
    double running = Math.ceil((size - TOLERANCE_KWH) / mostKwh);
    if (running * leastKwh > size) {
      size =
          kwh > 0 && running * leastKwh <= room.high() + TOLERANCE_KWH
              ? running * leastKwh
              : (running - 1) * mostKwh;
    }
    return Math.copySign(Math.min(size, running * mostKwh), kwh);
  }
}
