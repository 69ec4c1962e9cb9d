package org.tercet.internal.result;

import java.util.List;
import java.util.Optional;
import org.tercet.internal.limit.LimitValue;

/**
 * Why a limit is broken at one place.
 *
 * @param worst the period in which it is broken most
 * @param periods all those in which it is broken, ascending
 * @param cause what in the source or the feeder's model breaks it, with advice, where that was
 *     found
 * @param examined whether remedies were looked for, as they are only at the worst places
 * @param remedies the equipment that could ease it in the worst period, the strongest first
 */
public record LimitDiagnosis(
    LimitValue worst,
    List<Integer> periods,
    Optional<String> cause,
    boolean examined,
    List<Remedy> remedies) {
  /**
   * Equipment that could help, and what stops it.
   *
   * @param help what it would have to do, such as "absorb more kvar"
   * @param obstacle such as "at the kVA limit"; empty if none was found
   */
  public record Remedy(String name, String help, String obstacle) {
    /** What follows the name in a sentence. */
    public String predicate() {
      return obstacle.isEmpty()
          ? "would have to " + help + "; nothing was found that stops it in this period"
          : "cannot " + help + ": " + obstacle;
    }
  }
}
