package org.tercet.internal.job.redispatch.feedback;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.tercet.internal.input.Mistakes;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Tree;
import org.tercet.internal.job.redispatch.horizon.VoltageError;
import org.tercet.internal.limit.LimitKind;
import org.tercet.internal.limit.OperatingLimits;
import org.tercet.internal.limit.WatchedVoltage;
import org.tercet.internal.opf.evaluate.Evaluation;
import org.tercet.internal.opf.evaluate.Evaluator;
import org.tercet.internal.solver.model.Interval;

/**
 * Carries the model's errors at a few meters to every node and period.
 *
 * <p>Wrong impedances or loads make an error that grows with the drop along the lines, and a wrong
 * source or tap makes one that does not. So a node's error is taken as {@code share × drop + rest},
 * with one share fitted to all the meters by least squares, and the rest from the nearest meter on
 * the node's phase.
 */
public final class VoltageCorrection {
  /** Drops far below this say little about the share, which then stays near zero. */
  private static final double TELLING_DROP_PU = 0.01;

  /**
   * A model is not wrong by more than this share of its drops; a greater error is of the other
   * kind.
   */
  private static final double MOST_SHARE = 0.3;

  private final NodeTree tree;
  private final List<VoltageError> errors = new ArrayList<>();
  private final int[] meterNodes;
  private final int[] nearestMeter;
  private final double share;

  private VoltageCorrection(List<VoltageError> all, Evaluator model) {
    tree = new NodeTree(model.flow());
    VoltageMeters meters = new VoltageMeters(model.study().limits(), model.flow());
    IntStream.Builder nodes = IntStream.builder();
    double product = 0;
    double square = TELLING_DROP_PU * TELLING_DROP_PU;
    for (VoltageError error : all) {
      WatchedVoltage meter =
          meters.find(error.where(), Field.of(Tree.Mapping.EMPTY, "", new Mistakes())).orElse(null);
      if (meter != null) {
        errors.add(error);
        nodes.add(meter.node());
        product += error.errorPu() * error.dropPu();
        square += error.dropPu() * error.dropPu();
      }
    }
    meterNodes = nodes.build().toArray();
    nearestMeter = tree.nearest(meterNodes);
    share = Interval.clamp(product / square, -MOST_SHARE, MOST_SHARE);
  }

  /** The model with its voltage limits shifted by the errors to be expected near a schedule. */
  public static Evaluator applied(List<VoltageError> errors, Evaluator model, Evaluation near) {
    VoltageCorrection correction = new VoltageCorrection(errors, model);
    OperatingLimits limits = model.operatingLimits();
    Map<String, Integer> nodeOf = new HashMap<>();
    limits.watchedVoltages().forEach(voltage -> nodeOf.put(voltage.where(), voltage.node()));
    int[] nodes = new int[limits.count()];
    Arrays.setAll(
        nodes,
        limit ->
            limits.get(limit).kind() == LimitKind.MIN_VOLTAGE
                    || limits.get(limit).kind() == LimitKind.MAX_VOLTAGE
                ? nodeOf.getOrDefault(limits.get(limit).where(), -1)
                : -1);
    return model.tightened(
        model.eachPeriod(
            t -> {
              double[] dropsPu = correction.tree.lineDropsPu(near.flow(t));
              double[] offsetsPu = new double[nodes.length];
              Arrays.setAll(
                  offsetsPu,
                  limit ->
                      nodes[limit] < 0
                          ? 0
                          : correction.offsetPu(
                              nodes[limit], dropsPu, limits.get(limit).perUnit()));
              return offsetsPu;
            }));
  }

  /**
   * A meter's own node also holds its limit with the error just as it was measured, and a phase
   * with no meter is never given more room.
   *
   * @param sign 1 for an upper limit, and -1 for a lower one
   */
  private double offsetPu(int node, double[] dropsPu, double sign) {
    int meter = nearestMeter[node];
    if (meter < 0) {
      return Math.max(0, sign * share * dropsPu[node]);
    }
    VoltageError error = errors.get(meter);
    double offsetPu = sign * (error.errorPu() + share * (dropsPu[node] - error.dropPu()));
    return meterNodes[meter] == node ? Math.max(offsetPu, sign * error.errorPu()) : offsetPu;
  }
}
