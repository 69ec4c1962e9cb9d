package org.tercet.internal.job.redispatch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.tercet.internal.input.tree.Range;
import org.tercet.internal.study.Demand;
import org.tercet.internal.study.StudyModel;
import org.tercet.internal.time.TimeSeries;

/** The profile columns that a study uses, and the values that each can take. */
final class ForecastColumns {
  private static final double MOST_SCALE = 1e6;

  private final Map<String, Range> ranges = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  ForecastColumns(StudyModel study) {
    // With every column at 1, a series shows the factor by which it multiplies its column.
    StudyModel unit = study.window(0, 1);
    for (String column : study.columns()) {
      ranges.put(column, Range.ANY);
      unit = unit.withForecast(column, 0, new double[] {1});
    }
    narrow(unit.demand().scale(), Range.of(0, MOST_SCALE));
    for (Demand.LoadProfile load : unit.demand().loads()) {
      narrow(load.shape().kw(), Range.of(-MOST_SCALE, MOST_SCALE));
      narrow(load.shape().kvar(), Range.of(-MOST_SCALE, MOST_SCALE));
    }
    narrow(unit.grid().voltagePu(), Range.of(0.5, 1.5));
    narrow(unit.grid().emissionsKgPerKwh(), Range.NOT_NEGATIVE);
    unit.devices().forEach(device -> narrow(device.inService(), Range.FRACTION));
    unit.devices().forEach(device -> device.forecastRanges(this::narrow));
  }

  private void narrow(TimeSeries use, Range allowed) {
    double factor = use.at(0);
    if (use.column().isPresent() && factor != 0) {
      Range before = range(use.column().get());
      double one = allowed.min() / factor;
      double other = allowed.max() / factor;
      double least = Math.max(before.min(), Math.min(one, other));
      double most = Math.min(before.max(), Math.max(one, other));
      ranges.put(use.column().get(), Range.of(least, most));
    }
  }

  /** A column's own values in each period, before any factor. */
  static double[] values(StudyModel study, String column) {
    double[] factors = firstUse(study.withForecast(column, 0, new double[] {1}), column);
    return Arrays.stream(firstUse(study, column)).map(value -> value / factors[0]).toArray();
  }

  private static double[] firstUse(StudyModel study, String column) {
    List<TimeSeries> uses = new ArrayList<>();
    study.mapSeries(
        study.periods(),
        series -> {
          uses.add(series);
          return series;
        });
    return uses.stream()
        .filter(series -> series.isColumn(column))
        .findFirst()
        .orElseThrow()
        .toArray(study.periods());
  }

  List<String> names() {
    return List.copyOf(ranges.keySet());
  }

  Range range(String column) {
    return ranges.getOrDefault(column, Range.ANY);
  }
}
