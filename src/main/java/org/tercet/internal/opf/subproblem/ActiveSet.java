package org.tercet.internal.opf.subproblem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.device.ControlVariable;
import org.tercet.internal.limit.OperatingLimits;
import org.tercet.internal.opf.evaluate.Evaluation;
import org.tercet.internal.opf.evaluate.Evaluator;
import org.tercet.internal.powerflow.Quantity;
import org.tercet.internal.powerflow.sensitivity.Segmentation;

/** Each period's limits that have rows, and its Hessian, kept from one subproblem to the next. */
public final class ActiveSet {
  /** Up to so many controls, dense rows are cheaper on any feeder. */
  private static final int FEW_CONTROLS = 60;

  /** What an operation on a segment costs beside one on a dense block, as measured. */
  private static final double SPARSE_COST = 6;

  /** Segments come with a shorter search, which finds less where local controls act. */
  private static final double PRICE_WITH_CONTROLS = 2.5;

  /** The operations for each node in reducing the network to its segments. */
  private static final double NODE_COST = 30;

  private final OperatingLimits operatingLimits;
  private final List<ControlVariable> controls;
  final @Nullable PeriodHessian[] hessians;

  /** Null where one dense block a period is cheaper. */
  private @Nullable Segmentation segmentation;

  private boolean counted;

  /** With segments: the voltage limits at the buses of devices, which they can push to a bound. */
  final BitSet atDevices = new BitSet();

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

  /**
   * The network's segments, if a count of operations says that they are cheaper than dense rows.
   */
  Optional<Segmentation> segmentation(Evaluator evaluator, Evaluation at) {
    if (!counted) {
      counted = true;
      double dense =
          controls.stream().filter(control -> !(control instanceof ControlVariable.Shed)).count();
      if (dense > FEW_CONTROLS) {
        Segmentation cuts =
            new Segmentation(new LinearisedPeriod(evaluator, at, 0).linearisation());
        double sparse =
            Arrays.stream(cuts.roots()).mapToDouble(root -> Math.pow(cuts.width(root), 3)).sum()
                + NODE_COST * evaluator.flow().nodes().count();
        double price = evaluator.followsControls() ? PRICE_WITH_CONTROLS : 1;
        segmentation = price * SPARSE_COST * sparse < Math.pow(dense, 3) ? cuts : null;
        if (segmentation != null) {
          findLimitsAtDevices(evaluator);
        }
      }
    }
    return Optional.ofNullable(segmentation);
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
    if (sameControls) {
      carried.counted = counted;
      carried.segmentation = segmentation;
      carried.atDevices.or(atDevices);
    }
    return carried;
  }

  public boolean isSparse(Evaluator evaluator, Evaluation at) {
    return segmentation(evaluator, at).isPresent();
  }

  private void findLimitsAtDevices(Evaluator evaluator) {
    Set<String> buses =
        evaluator.study().devices().stream()
            .map(device -> device.site().bus())
            .collect(Collectors.toSet());
    for (int limit = 0; limit < operatingLimits.count(); limit++) {
      Quantity leg = operatingLimits.get(limit).legs().get(0);
      int node =
          leg instanceof Quantity.Voltage voltage
              ? voltage.node()
              : leg instanceof Quantity.VoltageAcross across ? across.node() : -1;
      atDevices.set(limit, node >= 0 && buses.contains(evaluator.flow().nodes().busName(node)));
    }
  }
}
