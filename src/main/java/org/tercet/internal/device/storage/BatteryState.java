package org.tercet.internal.device.storage;

import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.tercet.internal.input.tree.Field;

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
    OptionalInt maxModeChanges) {
  /** A power below this share of the rating is the solver's rounding, and has no direction. */
  private static final double STILL = 1e-6;

  /** The way a battery last moved energy. Standing idle does not change it. */
  public enum Direction {
    /** The first direction taken is not a change. */
    UNKNOWN,
    CHARGING,
    DISCHARGING
  }

  /** After some hours at a net power. */
  BatteryState after(Storage storage, double kw, double hours) {
    OptionalInt left =
        maxModeChanges.isPresent() && turns(storage, kw)
            ? OptionalInt.of(Math.max(0, maxModeChanges.getAsInt() - 1))
            : maxModeChanges;
    return new BatteryState(
        storage.energyAfter(initialKwh, kw, hours), finalKwh, direction(storage, kw), left);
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
    return new BatteryState(kwh, finalKwh, lastDirection, maxModeChanges);
  }

  BatteryState withChanges(OptionalInt left) {
    return new BatteryState(initialKwh, finalKwh, lastDirection, left);
  }

  public BatteryState withFinal(OptionalDouble kwh) {
    return new BatteryState(initialKwh, kwh, lastDirection, maxModeChanges);
  }

  Map<String, Object> state() {
    Map<String, Object> state =
        new TreeMap<>(Map.of("kwh", initialKwh, "direction", Field.word(lastDirection)));
    maxModeChanges.ifPresent(left -> state.put("changes_left", left));
    return state;
  }

  BatteryState withState(Field state) {
    return new BatteryState(
        state.get("kwh").asNumber(),
        finalKwh,
        state.get("direction").choice(Direction.UNKNOWN),
        state.get("changes_left").optionalInteger(0, Integer.MAX_VALUE));
  }
}
