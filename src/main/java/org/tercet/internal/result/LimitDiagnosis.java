package org.tercet.internal.result;

import java.util.List;
import org.tercet.internal.limit.LimitValue;

/**
 * Why a limit is broken at one place.
 *
 * @param worst the period in which it is broken most
 * @param periods all those in which it is broken, ascending
 * @param remedies the equipment that could ease it in the worst period, the strongest first
 */
public record LimitDiagnosis(LimitValue worst, List<Integer> periods, List<Remedy> remedies) {
  /**
   * Equipment that could help, and what stops it.
   *
   * @param help what it would have to do, such as "absorb more kvar"
   * @param obstacle such as "at the kVA limit"
   */
  public record Remedy(String name, String help, String obstacle) {}
}
