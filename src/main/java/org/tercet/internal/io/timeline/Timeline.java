package org.tercet.internal.io.timeline;

import static org.tercet.internal.time.WrittenTime.DAY_MILLIS;
import static org.tercet.internal.time.WrittenTime.HOUR_MILLIS;

import java.time.ZoneId;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.input.Mistake;

/**
 * The intervals of a file's rows in time order, in epoch milliseconds. Times with no zone count as
 * UTC.
 */
public final class Timeline {
  /** Why an interval is not simply followed by the next. */
  enum Flaw {
    REPEAT,
    GAP,
    SHORT
  }

  /** The row of each interval. */
  final int[] rows;

  final long[] starts;
  final long[] ends;
  private final @Nullable Flaw[] flawAfter;

  /** The rows in the file's own order, turned round if it has its newest first. */
  private final int[] fileOrder;

  private final @Nullable RowTimes written;
  private final Optional<ZoneId> zone;
  private final long stepMillis;

  private Timeline(
      @Nullable RowTimes written,
      Optional<ZoneId> zone,
      int[] fileOrder,
      long[] startMillis,
      long usualMillis) {
    this.written = written;
    this.zone = zone;
    this.fileOrder = fileOrder;
    int[] order =
        IntStream.range(0, fileOrder.length)
            .boxed()
            .sorted(Comparator.comparingLong(i -> startMillis[i]))
            .mapToInt(i -> i)
            .toArray();
    rows = IntStream.of(order).map(i -> fileOrder[i]).toArray();
    starts = IntStream.of(order).mapToLong(i -> startMillis[i]).toArray();
    ends = new long[rows.length];
    flawAfter = new Flaw[rows.length];
    long finest = Long.MAX_VALUE;
    for (int i = 0; i < rows.length; i++) {
      long stated = written == null ? 0 : written.statedMillis[rows[i]];
      long room = i + 1 < rows.length ? starts[i + 1] - starts[i] : Long.MAX_VALUE;
      long length =
          stated > 0 && stated <= room ? stated : usualMillis > 0 ? usualMillis : HOUR_MILLIS;
      finest = Math.min(finest, length);
      // A row for each day lasts 23 or 25 hours when the clocks change.
      length = length % DAY_MILLIS == 0 && Math.abs(room - length) == HOUR_MILLIS ? room : length;
      ends[i] = starts[i] + Math.min(length, room);
      if (i + 1 < rows.length && room != length) {
        flawAfter[i] = room == 0 ? Flaw.REPEAT : room > length ? Flaw.GAP : Flaw.SHORT;
      }
    }
    stepMillis = finest;
  }

  static Timeline of(RowTimes written, Optional<ZoneId> zone, int[] rows, long[] startMillis) {
    return new Timeline(written, zone, rows, startMillis, Spacing.usual(startMillis));
  }

  /** The given rows one after another from time 0, each for one step. */
  public static Timeline rowAPeriod(int[] rows, long stepMillis) {
    return new Timeline(
        null,
        Optional.empty(),
        rows,
        LongStream.range(0, rows.length).map(i -> i * stepMillis).toArray(),
        stepMillis);
  }

  /** The rows, to be read one a period: in time order, or in the file's if times repeat. */
  public int[] rowsInOrder() {
    return (Arrays.asList(flawAfter).contains(Flaw.REPEAT) ? fileOrder : rows).clone();
  }

  /** The usual spacing of the rows, or the shortest interval that a row states. */
  public long stepMillis() {
    return stepMillis;
  }

  public long firstMillis() {
    return starts[0];
  }

  public long endMillis() {
    return ends[ends.length - 1];
  }

  public boolean isDated() {
    return written != null && written.isDated();
  }

  /** Whether it is one whole day with no date, and so stands for every day. */
  public boolean repeatsDaily() {
    return written != null && !isDated() && endMillis() - firstMillis() == DAY_MILLIS;
  }

  public Optional<ZoneId> zone() {
    return zone;
  }

  public long flaws() {
    return Stream.of(flawAfter).filter(Objects::nonNull).count();
  }

  /**
   * The first repeat, gap or uneven step between two instants, with its cause and the key that
   * settles it.
   */
  public Optional<Mistake> firstFlaw(long fromMillis, long toMillis, boolean fillsGaps) {
    for (int i = 0; written != null && i + 1 < rows.length && starts[i] < toMillis; i++) {
      Flaw flaw = flawAfter[i];
      boolean inside =
          flaw == Flaw.GAP
              ? ends[i] < toMillis && starts[i + 1] > fromMillis
              : ends[i + 1] > fromMillis;
      if (flaw != null && inside && (flaw == Flaw.REPEAT || !fillsGaps)) {
        return Optional.of(
            new TimeFlaws(written, zone)
                .describe(flaw, rows[i], rows[i + 1], starts[i + 1] - starts[i], stepMillis));
      }
    }
    return Optional.empty();
  }

  /**
   * Replaces the missing values of a column, given by row, with the straight line between their
   * neighbours.
   */
  public void interpolate(double[] values, IntPredicate isMissing) {
    int before = -1;
    for (int after = 0; after < rows.length; after++) {
      if (!Double.isNaN(values[rows[after]])) {
        for (int i = before + 1; before >= 0 && i < after; i++) {
          if (isMissing.test(rows[i])) {
            double share =
                (middle(i) - middle(before)) / Math.max(1, middle(after) - middle(before));
            values[rows[i]] =
                values[rows[before]] + share * (values[rows[after]] - values[rows[before]]);
          }
        }
        before = after;
      }
    }
  }

  double middle(int interval) {
    return (starts[interval] + ends[interval]) / 2.0;
  }
}
