package org.tercet.internal.job.redispatch.horizon;

import java.util.List;
import java.util.stream.Stream;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Place;
import org.tercet.internal.objective.Objective;

/**
 * What a loop remembers between ticks, and all that its state file holds.
 *
 * @param objective with its weights as they were scaled at the start
 * @param line the last one answered, in canonical form; empty if that is not known
 * @param jumps those that can still be undone, the latest first
 */
public record LoopState(Objective objective, RollingPlan plan, String line, List<Jump> jumps) {
  /** Each holds a whole plan. */
  private static final int MOST_JUMPS = 3;

  /** A line that was far ahead of the one before, perhaps by a slip. */
  public record Jump(RollingPlan before, int period) {
    /** Whether a line continues from before the jump, rather than being late for after it. */
    public boolean isUndoneBy(int next, RollingHorizon horizon) {
      int step = next - before.from().period();
      return step >= 0 && next < period && step <= Math.max(horizon.longestStep(), period - next);
    }
  }

  /** The state from which a line for this period goes on: this one, or one from before a jump. */
  public LoopState continuedAt(int period, RollingHorizon horizon) {
    if (period >= plan.from().period()) {
      return this;
    }
    for (int j = 0; j < jumps.size(); j++) {
      if (jumps.get(j).isUndoneBy(period, horizon)) {
        return new LoopState(
            objective, jumps.get(j).before(), "", jumps.subList(j + 1, jumps.size()));
      }
    }
    throw new BadInput(
        Place.NOWHERE,
        "period: "
            + horizon.label(period)
            + " is past; the last line was for period "
            + horizon.label(plan.from().period()));
  }

  /** A jump is taken to be real once the lines have gone on from it for as long as a plan lasts. */
  public LoopState after(RollingPlan next, String answered, RollingHorizon horizon) {
    int period = next.from().period();
    boolean jumped = period - plan.from().period() > horizon.longestStep();
    Stream<Jump> kept =
        jumped
            ? Stream.concat(Stream.of(new Jump(plan, period)), jumps.stream())
            : jumps.stream()
                .takeWhile(jump -> period - jumps.get(0).period() <= horizon.longestStep());
    return new LoopState(objective, next, answered, kept.limit(MOST_JUMPS).toList());
  }
}
