package org.tercet.internal.job.sweep;

import java.time.Duration;
import java.util.BitSet;
import java.util.Iterator;
import java.util.stream.IntStream;
import org.tercet.internal.job.sweep.file.Axis;
import org.tercet.internal.job.sweep.file.SweepFile;

/**
 * The runs of a sweep until a time is up, each once. The first and the last run come first, then
 * those in which all axes step together, then the rest.
 */
final class SampledRuns implements Iterator<Integer> {
  /** However slow they are to read, since one bad run says little of a sweep. */
  private static final int LEAST_RUNS = 10;

  private final SweepFile sweep;
  private final long deadlineNanos;
  private final BitSet given = new BitSet();
  private final Iterator<Integer> order;
  private int count;

  SampledRuns(SweepFile sweep, Duration time) {
    this.sweep = sweep;
    deadlineNanos = System.nanoTime() + time.toNanos();
    int longest = sweep.axes().stream().mapToInt(axis -> axis.choices().size()).max().orElse(1);
    IntStream first =
        IntStream.concat(
            IntStream.of(0, sweep.runs() - 1), IntStream.range(1, longest).map(this::stepped));
    order = IntStream.concat(first, IntStream.range(0, sweep.runs())).iterator();
  }

  /** The run that is so many values along every axis, going round the shorter ones. */
  private int stepped(int steps) {
    int run = 0;
    for (Axis axis : sweep.axes()) {
      run = run * axis.choices().size() + steps % axis.choices().size();
    }
    return run;
  }

  int count() {
    return count;
  }

  @Override
  public boolean hasNext() {
    return count < sweep.runs() && (count < LEAST_RUNS || System.nanoTime() - deadlineNanos < 0);
  }

  @Override
  public Integer next() {
    int run = order.next();
    while (given.get(run)) {
      run = order.next();
    }
    given.set(run);
    count++;
    return run;
  }
}
