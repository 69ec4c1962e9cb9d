package org.tercet.opf.linear;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tercet.opf.exact.Evaluator;
import org.tercet.opf.exact.Gauges;
import org.tercet.opf.model.Lever;

/** What subproblems have learnt about each period, which later ones need not learn again. */
public final class Lessons {
  private final Gauges gauges;
  private final List<Lever> levers;
  final @Nullable Bend[] bends;

  /** The gauges that have rows. */
  final BitSet[] watched;

  /**
   * The rows of the last subproblem. The next keeps their order, so that their duals carry over.
   */
  final Set<Row> rows = new LinkedHashSet<>();

  record Row(int period, int gauge) {}

  public Lessons(Evaluator evaluator) {
    gauges = evaluator.gauges();
    levers = evaluator.equipment().levers();
    bends = new Bend[evaluator.study().periods()];
    watched = new BitSet[bends.length];
    Arrays.setAll(watched, t -> new BitSet());
  }

  /** Gives these gauges rows from the first subproblem on. */
  public void watch(int period, int[] active) {
    Arrays.stream(active).forEach(watched[period]::set);
  }

  /** What carries over to a like study that starts {@code shift} periods later. */
  public Lessons carriedTo(Evaluator evaluator, int shift) {
    Lessons carried = new Lessons(evaluator);
    boolean sameGauges = gauges.equals(carried.gauges);
    boolean sameLevers = sameGauges && levers.equals(carried.levers);
    for (int t = 0; t < carried.bends.length && t + shift < bends.length; t++) {
      if (sameGauges) {
        carried.watched[t].or(watched[t + shift]);
      }
      carried.bends[t] = sameLevers ? bends[t + shift] : null;
    }
    return carried;
  }
}
