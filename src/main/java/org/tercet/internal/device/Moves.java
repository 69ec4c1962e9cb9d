package org.tercet.internal.device;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.tercet.internal.solver.model.Interval;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.solver.model.Problem;

/** Counts how far a position or a mode moves over the horizon. */
public final class Moves {
  private Moves() {}

  /**
   * At least the sum of absolute changes. The first is from the last position in a cycle, and else
   * from the initial one, if any.
   */
  public static Linear count(ModelBuilder builder, int[] position, OptionalInt initial) {
    Problem problem = builder.problem;
    List<Linear> moves = new ArrayList<>();
    for (int t = initial.isPresent() || builder.cyclic ? 0 : 1; t < position.length; t++) {
      Linear before =
          t == 0 && !builder.cyclic
              ? Linear.constant(initial.getAsInt())
              : Linear.of(position[Math.floorMod(t - 1, position.length)]);
      Linear change = Linear.of(position[t]).minus(before);
      Interval range = Interval.of(problem, change);
      int up =
          builder.variable(
              t, 0, Math.max(0, range.high()), (s, x) -> Math.max(0, change.valueAt(x)));
      int down =
          builder.variable(
              t, 0, Math.max(0, -range.low()), (s, x) -> Math.max(0, -change.valueAt(x)));
      problem.addEqual(change.minus(Linear.of(up)).plus(Linear.of(down)), 0);
      moves.add(Linear.of(up).plus(Linear.of(down)));
    }
    return Linear.sum(moves);
  }
}
