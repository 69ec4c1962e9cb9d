package org.tercet.internal.job.redispatch.line;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.tercet.internal.input.Mistakes;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Tree;
import org.tercet.internal.job.redispatch.horizon.LoopState;
import org.tercet.internal.job.redispatch.horizon.RollingHorizon;
import org.tercet.internal.time.StudyClock;

/** Finds the period that a line speaks of, from its {@code period} or its {@code time}. */
public final class LinePeriod {
  /**
   * A time with no date that is up to this far behind the last line is late, and not tomorrow's.
   */
  private static final double LATE_HOURS = 3;

  private LinePeriod() {}

  /**
   * Counted from 0. Throws {@link BadInput} if there is none, since nothing can be planned then.
   */
  public static int of(Tree.Mapping line, RollingHorizon horizon, LoopState state) {
    Mistakes mistakes = new Mistakes();
    List<Tree.Entry> own =
        line.entries().stream()
            .filter(entry -> Stream.of("period", "time").anyMatch(entry.key()::equalsIgnoreCase))
            .toList();
    Field root =
        Field.of(new Tree.Mapping(line.place(), own), "", mistakes).keys(List.of("period", "time"));
    Field number = root.get("period");
    Field time = root.get("time");
    StudyClock clock = horizon.study().clock().orElse(null);
    int period = number.integer(1, horizon.end(), 0) - 1;
    mistakes.throwIfAny();
    if (clock != null && time.isPresent()) {
      Mistakes unread = number.isPresent() ? new Mistakes() : mistakes;
      Field stamp = Field.of(time.tree().orElseThrow(), "time", unread);
      double timed = timed(stamp, clock, horizon, state, period);
      mistakes.throwIfAny();
      if (timed < 0 || timed >= horizon.end()) {
        time.reject("this is outside the study, which runs from " + clock.describe());
      } else if (number.isPresent() && !Double.isNaN(timed) && timed != period) {
        time.reject(
            "this is in period " + horizon.label((int) timed) + ", not " + horizon.label(period));
      }
      period = number.isPresent() ? period : (int) timed;
    } else if (time.isPresent() && !number.isPresent()) {
      time.reject("the study has no clock; give it a 'start', or send 'period'");
    } else if (!number.isPresent()) {
      mistakes.add(line.place(), clock == null ? "period is missing" : "period or time is missing");
    }
    mistakes.throwIfAny();
    return period;
  }

  /** The period in which a time lies; NaN after a mistake. */
  private static double timed(
      Field time, StudyClock clock, RollingHorizon horizon, LoopState state, int named) {
    double late = LATE_HOURS / horizon.study().stepHours();
    IntToDoubleFunction from =
        last -> Math.floor(clock.periodsFromStart(time, Math.max(0, last - late)) + 1e-9);
    if (named >= 0) {
      return from.applyAsDouble(named);
    }
    for (LoopState.Jump jump : state.jumps()) {
      double period = from.applyAsDouble(jump.before().from().period());
      if (!Double.isNaN(period) && jump.isUndoneBy((int) period, horizon)) {
        return period;
      }
    }
    return from.applyAsDouble(state.plan().from().period());
  }

  /** Leaves out a time beside a period that cannot be read, or that the study has no clock for. */
  public static void checkTime(LineFields fields, RollingHorizon horizon) {
    fields
        .get("time")
        .ifPresent(
            time ->
                horizon
                    .study()
                    .clock()
                    .ifPresentOrElse(
                        clock -> fields.read(time, stamp -> clock.periodsFromStart(stamp, 0)),
                        () -> fields.ignore("time", "the study has no clock")));
  }
}
