package org.tercet.internal.device;

import java.util.OptionalInt;
import org.tercet.internal.input.Fingerprint;
import org.tercet.internal.text.Listing;

/**
 * The integer positions open to a regulator or a capacitor bank.
 *
 * @param initial the position before the first period
 * @param maxMoves the sum of absolute step changes still allowed; empty when there is no budget
 * @param moveCost per step moved
 */
public record Switching(int min, int max, int initial, OptionalInt maxMoves, double moveCost) {
  public static Switching fixed(int position) {
    return new Switching(position, position, position, OptionalInt.empty(), 0);
  }

  /** True when the position cannot leave {@code initial}. */
  public boolean isFixed() {
    return min == max || maxMoves.orElse(1) == 0;
  }

  /** What is left after moving to a position. */
  public Switching movedTo(int position) {
    OptionalInt left =
        maxMoves.isPresent()
            ? OptionalInt.of(Math.max(0, maxMoves.getAsInt() - Math.abs(position - initial)))
            : maxMoves;
    return new Switching(min, max, position, left, moveCost);
  }

  public void addTo(Fingerprint print) {
    print.add(min, max, initial, maxMoves.orElse(-1), moveCost);
  }

  /** For {@code check}. */
  public String describe() {
    if (isFixed()) {
      return "fixed at " + initial;
    }
    return min
        + " to "
        + max
        + ", starting at "
        + initial
        + (maxMoves.isPresent() ? ", at most " + Listing.count(maxMoves.getAsInt(), "move") : "");
  }
}
