package org.tercet.internal.job.redispatch.horizon;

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
public final class ForecastColumns {
  private static final double MOST_SCALE = 1e6;

  private final Map<String, Range> ranges = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  public ForecastColumns(StudyModel study) {
    study.columns().forEach(column -> ranges.put(column, Range.ANY));
    narrow(study.demand().scale(), Range.of(0, MOST_SCALE));
    for (Demand.LoadProfile load : study.demand().loads()) {
      narrow(load.shape().kw(), Range.of(-MOST_SCALE, MOST_SCALE));
      narrow(load.shape().kvar(), Range.of(-MOST_SCALE, MOST_SCALE));
    }
    narrow(study.grid().voltagePu(), Range.of(0.5, 1.5));
    narrow(study.grid().emissionsKgPerKwh(), Range.NOT_NEGATIVE);
    study.grid().demandCharges().forEach(charge -> narrow(charge.when(), Range.FRACTION));
    study.devices().forEach(device -> narrow(device.inService(), Range.FRACTION));
    study.devices().forEach(device -> device.forecastRanges(this::narrow));
  }

  private void narrow(TimeSeries use, Range allowed) {

    if (use.column().isPresent() && use.factor() != 0) {
      Range before = range(use.column().get());
      double one = use.columnValue(allowed.min());
      double other = use.columnValue(allowed.max());
      double least = Math.max(before.min(), Math.min(one, other));
      double most = Math.min(before.max(), Math.max(one, other));
      ranges.put(use.column().get(), Range.of(least, most));
    }
  }

  /** A column's own values in each period, before any factor. */
  public static double[] values(StudyModel study, String column) {
    TimeSeries use = firstUse(study, column);
    return Arrays.stream(use.toArray(study.periods())).map(use::columnValue).toArray();
  }

  private static TimeSeries firstUse(StudyModel study, String column) {
    List<TimeSeries> uses = new ArrayList<>();
    study.mapSeries(
        study.periods(),
        series -> {
          uses.add(series);
          return series;
        });
    return uses.stream().filter(series -> series.isColumn(column)).findFirst().orElseThrow();
  }

  public List<String> names() {
    return List.copyOf(ranges.keySet());
  }

  public Range range(String column) {
    return ranges.getOrDefault(column, Range.ANY);
  }
}
