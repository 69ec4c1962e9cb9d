package org.tercet.internal.device.vehicle;

import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Range;

/**
 * One visit of a car, which is there from the start of period {@code arrive} to the start of {@code
 * depart}. Both count from 0.
 *
 * @param label its arrival as the user gave it, such as "in period 3"
 * @param kwh what the battery is to gain
 * @param arrivalKwh what the battery holds on arrival; without it the car does not feed back
 * @param evenKwh the gain in each period at an even pace from its first arrival to its departure
 */
record Session(
    String label, int arrive, int depart, double kwh, OptionalDouble arrivalKwh, double evenKwh) {
  Session(String label, int arrive, int depart, double kwh, OptionalDouble arrivalKwh) {
    this(label, arrive, depart, kwh, arrivalKwh, kwh / Math.max(1, depart - arrive));
  }

  /** What it must have gained by the start of a period to keep up with an even pace. */
  double dueKwh(int period) {
    return kwh - evenKwh * (depart - period);
  }

  /** What is left of it from a later period on, once the battery has gained so much. */
  Session from(int period, double gainedKwh) {
    return new Session(
        label,
        period,
        depart,
        kwh - gainedKwh,
        arrivalKwh.stream().map(held -> held + gainedKwh).findFirst(),
        evenKwh);
  }

  /** The same, taking it that the car has charged evenly until then. */
  Session from(int period) {
    return period <= arrive ? this : from(period, dueKwh(period));
  }

  Session later(int periods) {
    return new Session(label, arrive + periods, depart + periods, kwh, arrivalKwh, evenKwh);
  }

  Map<String, Object> state() {
    Map<String, Object> state =
        new TreeMap<>(
            Map.of(
                "label",
                label,
                "arrive",
                arrive,
                "depart",
                depart,
                "kwh",
                kwh,
                "even_kwh",
                evenKwh));
    arrivalKwh.ifPresent(held -> state.put("arrival_kwh", held));
    return state;
  }

  static Session ofState(Field state) {
    return new Session(
        state.get("label").text(),
        state.get("arrive").integer(0, Integer.MAX_VALUE, 0),
        state.get("depart").integer(0, Integer.MAX_VALUE, 0),
        state.get("kwh").number(Range.ANY),
        state.get("arrival_kwh").optionalNumber(Range.ANY),
        state.get("even_kwh").number(Range.ANY));
  }
}
