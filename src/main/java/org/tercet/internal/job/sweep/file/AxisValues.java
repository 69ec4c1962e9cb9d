package org.tercet.internal.job.sweep.file;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.tercet.internal.input.Mistakes;
import org.tercet.internal.input.Place;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Range;
import org.tercet.internal.input.tree.Tree;
import org.tercet.internal.input.tree.TreeWriter;

/** Reads the values of an axis: a list, or a range. */
final class AxisValues {
  static final List<String> RANGE = List.of("from", "to", "step", "count", "spacing");

  /** Enough for any input, and few enough that three steps of 0.1 read 0.3. */
  private static final MathContext DIGITS = new MathContext(12);

  private AxisValues() {}

  static List<Field> read(Field values, Mistakes mistakes) {
    if (!values.require()) {
      return List.of();
    }
    List<Field> all =
        values.isTable()
            ? range(values.keys(RANGE)).mapToObj(n -> field(values, n, mistakes)).toList()
            : values.oneOrMore();
    if (all.isEmpty() && !values.isTable()) {
      values.reject("list at least one value");
    }
    return all;
  }

  static Tree.Scalar scalar(Place place, double value) {
    return new Tree.Scalar(
        place, new BigDecimal(value, DIGITS).stripTrailingZeros().toPlainString());
  }

  /** A value as results show it. */
  static String label(Field value) {
    Tree tree = value.tree().orElse(Tree.of("default"));
    return tree instanceof Tree.Scalar scalar ? scalar.text().strip() : TreeWriter.inline(tree);
  }

  private static Field field(Field values, double number, Mistakes mistakes) {
    return Field.of(scalar(values.place(), number), values.key(), mistakes);
  }

  private static DoubleStream range(Field range) {
    boolean log = range.get("spacing").is("log");
    if (range.get("spacing").isPresent()) {
      range.get("spacing").choice(List.of("linear", "log"), "linear");
    }
    double from = range.get("from").number(log ? Range.POSITIVE : Range.ANY);
    double to = range.get("to").number(log ? Range.POSITIVE : Range.ANY);
    Field count = range.get("count");
    if (count.isPresent() ? range.get("step").isPresent() : log) {
      range.reject(
          log ? "'spacing: log' takes a count and no step" : "give a step or a count, not both");
      return DoubleStream.empty();
    }
    double step = range.get("step").number(Range.POSITIVE, 1);
    if (Double.isNaN(from + to + step)) {
      return DoubleStream.empty();
    }
    if (count.isPresent()) {
      int points = count.integer(2, SweepReader.MAX_RUNS, 0);
      return IntStream.range(0, points)
          .mapToDouble(
              i ->
                  log
                      ? from * StrictMath.pow(to / from, i / (points - 1.0))
                      : between(from, to, i, points - 1));
    }
    double steps = Math.floor(Math.abs(to - from) / step + 1e-9);
    if (steps >= SweepReader.MAX_RUNS) {
      range.reject("more values than the limit of " + SweepReader.MAX_RUNS + " runs");
      return DoubleStream.empty();
    }
    BigDecimal stride = BigDecimal.valueOf(to < from ? -step : step);
    return IntStream.rangeClosed(0, (int) steps)
        .mapToDouble(
            i -> BigDecimal.valueOf(from).add(stride.multiply(new BigDecimal(i))).doubleValue());
  }

  /** In decimal arithmetic, so that a range through zero meets it exactly. */
  private static double between(double from, double to, int step, int steps) {
    BigDecimal below = BigDecimal.valueOf(from).multiply(new BigDecimal(steps - step));
    return below.add(BigDecimal.valueOf(to).multiply(new BigDecimal(step))).doubleValue() / steps;
  }
}
