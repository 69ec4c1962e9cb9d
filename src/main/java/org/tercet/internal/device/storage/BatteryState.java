package org.tercet.internal.device.storage;

import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Range;

/**
 * Where one battery starts and must end.
 *
 * @param finalKwh the energy at the end of the horizon; empty when free
 * @param maxModeChanges the changes between charging and discharging still allowed
 * @param maxDischargeKwh what it may still give at the terminals; infinite when there is no cap
 */
public record BatteryState(
    double initialKwh,
    OptionalDouble finalKwh,
    Direction lastDirection,
    OptionalInt maxModeChanges,
    double maxDischargeKwh) {
  /** A power below this share of the rating is the solver's rounding, and has no direction. */
  private static final double STILL = 1e-6;

  /** The way a battery last moved energy. Standing idle does not change it. */
  public enum Direction {
    /** The first direction taken is not a change. */
    UNKNOWN,
    CHARGING,
    DISCHARGING
  }

  /** With no cap on what it discharges. */
  public BatteryState(
      double initialKwh,
      OptionalDouble finalKwh,
      Direction lastDirection,
      OptionalInt maxModeChanges) {
    this(initialKwh, finalKwh, lastDirection, maxModeChanges, Double.POSITIVE_INFINITY);
  }

  /** After some hours at a net power. */
  BatteryState after(Storage storage, double kw, double hours) {
    OptionalInt left =
        maxModeChanges.isPresent() && turns(storage, kw)
            ? OptionalInt.of(Math.max(0, maxModeChanges.getAsInt() - 1))
            : maxModeChanges;
    return new BatteryState(
        storage.energyAfter(initialKwh, kw, hours),
        finalKwh,
        direction(storage, kw),
        left,
        Math.max(0, maxDischargeKwh - Math.max(0, kw) * hours));
  }

  /** Whether this power would change it from charging to discharging, or back. */
  boolean turns(Storage storage, double kw) {
    return lastDirection != Direction.UNKNOWN && lastDirection != direction(storage, kw);
  }

  private Direction direction(Storage storage, double kw) {
    if (Math.abs(kw) <= STILL * storage.kva()) {
      return lastDirection;
    }
    return kw > 0 ? Direction.DISCHARGING : Direction.CHARGING;
  }

  /** A battery outside its limits may turn round to come back, though it has no change left. */
  BatteryState withWayBack(Storage storage) {
    double excessKwh = storage.excessKwh(initialKwh);
    boolean trapped =
        maxModeChanges.orElse(1) == 0
            && excessKwh != 0
            && turns(storage, Math.copySign(storage.kva(), excessKwh));
    return trapped ? withChanges(OptionalInt.of(1)) : this;
  }

  BatteryState withEnergy(double kwh) {
    return new BatteryState(kwh, finalKwh, lastDirection, maxModeChanges, maxDischargeKwh);
  }

  BatteryState withChanges(OptionalInt left) {
    return new BatteryState(initialKwh, finalKwh, lastDirection, left, maxDischargeKwh);
  }

  /** With the budgets that another has. */
  BatteryState renewed(BatteryState original) {
    return new BatteryState(
        initialKwh, finalKwh, lastDirection, original.maxModeChanges, original.maxDischargeKwh);
  }

  public BatteryState withFinal(OptionalDouble kwh) {
    return new BatteryState(initialKwh, kwh, lastDirection, maxModeChanges, maxDischargeKwh);
  }

  Map<String, Object> state() {
    Map<String, Object> state =
        new TreeMap<>(Map.of("kwh", initialKwh, "direction", Field.word(lastDirection)));
    maxModeChanges.ifPresent(left -> state.put("changes_left", left));
    if (Double.isFinite(maxDischargeKwh)) {
      state.put("discharge_left_kwh", maxDischargeKwh);
    }
    return state;
  }

  BatteryState withState(Field state) {
    return new BatteryState(
        state.get("kwh").asNumber(),
        finalKwh,
        state.get("direction").choice(Direction.UNKNOWN),
        state.get("changes_left").optionalInteger(0, Integer.MAX_VALUE),
        state.get("discharge_left_kwh").number(Range.NOT_NEGATIVE, maxDischargeKwh));
  }
}
