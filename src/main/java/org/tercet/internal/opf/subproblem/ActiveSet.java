package org.tercet.internal.opf.subproblem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.device.ControlVariable;
import org.tercet.internal.limit.OperatingLimits;
import org.tercet.internal.opf.evaluate.Evaluator;

/** Each period's limits that have rows, and its Hessian, kept from one subproblem to the next. */
public final class ActiveSet {
  private final OperatingLimits operatingLimits;
  private final List<ControlVariable> controls;
  final @Nullable PeriodHessian[] hessians;

  /** The limits that have rows. */
  final BitSet[] watched;

  /**
   * The rows of the last subproblem. The next keeps their order, so that their duals carry over.
   */
  final Set<LimitRow> rows = new LinkedHashSet<>();

  record LimitRow(int period, int limit) {}

  public ActiveSet(Evaluator evaluator) {
    operatingLimits = evaluator.operatingLimits();
    controls = evaluator.equipment().controls();
    hessians = new PeriodHessian[evaluator.study().periods()];
    watched = new BitSet[hessians.length];
    Arrays.setAll(watched, t -> new BitSet());
  }

  /** Gives these limits rows from the first subproblem on. */
  public void watch(int period, int[] active) {
    Arrays.stream(active).forEach(watched[period]::set);
  }

  /** What carries over to a like study that starts {@code shift} periods later. */
  public ActiveSet carriedTo(Evaluator evaluator, int shift) {
    ActiveSet carried = new ActiveSet(evaluator);
    boolean sameLimits = operatingLimits.equals(carried.operatingLimits);
    boolean sameControls = sameLimits && controls.equals(carried.controls);
    for (int t = 0; t < carried.hessians.length && t + shift < hessians.length; t++) {
      if (sameLimits) {
        carried.watched[t].or(watched[t + shift]);
      }
      carried.hessians[t] = sameControls ? hessians[t + shift] : null;
    }
    return carried;
  }
}
