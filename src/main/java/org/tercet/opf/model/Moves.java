package org.tercet.opf.model;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.tercet.solver.Linear;
import org.tercet.solver.Problem;

/** Counts how far a position or a mode moves over the horizon. */
final class Moves {
  private Moves() {}

  /**
   * At least the sum of absolute changes. The first is from the last position in a cycle, and else
   * from the initial one, if any.
   */
  static Linear count(Draft draft, int[] position, OptionalInt initial) {
    Problem problem = draft.problem;
    List<Linear> moves = new ArrayList<>();
    for (int t = initial.isPresent() || draft.cyclic ? 0 : 1; t < position.length; t++) {
      Linear before =
          t == 0 && !draft.cyclic
              ? Linear.constant(initial.getAsInt())
              : Linear.of(position[Math.floorMod(t - 1, position.length)]);
      Linear change = Linear.of(position[t]).minus(before);
      Interval range = Interval.of(problem, change);
      int up =
          draft.variable(t, 0, Math.max(0, range.high()), (s, x) -> Math.max(0, change.valueAt(x)));
      int down =
          draft.variable(
              t, 0, Math.max(0, -range.low()), (s, x) -> Math.max(0, -change.valueAt(x)));
      problem.addEqual(change.minus(Linear.of(up)).plus(Linear.of(down)), 0);
      moves.add(Linear.of(up).plus(Linear.of(down)));
    }
    return Linear.sum(moves);
  }
}
