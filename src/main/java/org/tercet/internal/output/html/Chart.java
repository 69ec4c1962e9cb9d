package org.tercet.internal.output.html;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tercet.internal.study.StudyModel;
import org.tercet.internal.time.StudyClock;

/** Traces over one x axis. Name each axis with its unit, as in {@code "Power (kW)"}. */
public final class Chart extends Card {
  /** More than a screen has pixels for; longer traces are thinned. */
  static final int MAX_VALUES = 5000;

  /** A week in quarter hours, or a month in hours; beyond that, periods are grouped. */
  private static final int MAX_PERIODS = 750;

  private final Map<String, Object> settings = new LinkedHashMap<>();
  private final List<Trace> traces = new ArrayList<>();
  private final List<List<Object>> limits = new ArrayList<>();
  private boolean logarithmic;

  /** The periods that make the smallest group; 0 when the chart is not over periods. */
  private int groupPeriods;

  /** A chart whose grid is 0, 1, 2 and so on. */
  public Chart(String title, String xAxis, String yAxis) {
    super(title);
    settings.put("xAxis", xAxis);
    settings.put("yAxis", yAxis);
    grid(0, 1);
  }

  /** A chart over consecutive periods of equal length. */
  public static Chart overTime(String title, String yAxis, int periods, double hoursEach) {
    boolean days = periods * hoursEach > 14 * 24;
    Chart chart = new Chart(title, days ? "Time (days)" : "Time (h)", yAxis);
    chart.settings.put("clock", days ? "days" : "hours");
    chart.groupPeriods = days ? (int) Math.max(1, Math.round(24 / hoursEach)) : 1;
    return chart.grid(0, days ? hoursEach / 24 : hoursEach);
  }

  /** A chart over the periods of a study. */
  public static Chart overTime(String title, String yAxis, StudyModel study) {
    Chart chart = overTime(title, yAxis, study.periods(), study.stepHours());
    study.clock().ifPresent(clock -> chart.readClock(clock, study.periods()));
    return chart;
  }

  /** The axis still counts elapsed time, and its labels follow the wall clock and its changes. */
  private void readClock(StudyClock clock, int periods) {
    ZonedDateTime start = clock.start(0);
    Instant end = clock.end(periods - 1).toInstant();
    ZoneRules rules = start.getZone().getRules();
    List<List<Long>> changes = new ArrayList<>();
    for (ZoneOffsetTransition change = rules.nextTransition(start.toInstant());
        change != null && !change.getInstant().isAfter(end);
        change = rules.nextTransition(change.getInstant())) {
      changes.add(
          List.of(
              change.toEpochSecond() - start.toEpochSecond(), change.getDuration().toSeconds()));
    }
    settings.put("xAxis", "Time");
    settings.put("wallSeconds", start.toLocalDateTime().toEpochSecond(ZoneOffset.UTC));
    settings.put("clockChanges", changes);
    settings.put("dated", clock.kind() != StudyClock.ClockKind.TIME_OF_DAY);
  }

  /** A chart with one bar, or stack of bars, for each name. */
  public static Chart overNames(String title, String yAxis, List<String> names) {
    Chart chart = new Chart(title, "", yAxis);
    chart.settings.put("names", List.copyOf(names));
    return chart.grid(-0.5, 1);
  }

  /** Where the first value stands on the x axis, and how far apart the values are. */
  public Chart grid(double start, double step) {
    settings.put("start", start);
    settings.put("step", step);
    return this;
  }

  /** Puts ticks at whole numbers only, on the x axis. */
  public Chart wholeX() {
    settings.put("wholeX", true);
    return this;
  }

  /** Puts ticks at whole numbers only, on the left axis. */
  public Chart wholeY() {
    settings.put("wholeY", true);
    return this;
  }

  /** Names the axis for traces that are {@link Trace#onRight}. */
  public Chart rightAxis(String name) {
    settings.put("rightAxis", name);
    return this;
  }

  /** A right axis in powers of ten, which leaves out values that are not positive. */
  public Chart logarithmicRightAxis(String name) {
    logarithmic = true;
    settings.put("logarithmic", true);
    return rightAxis(name);
  }

  /** A labelled line across the chart at a value of the left axis; none if that is infinite. */
  public Chart limit(String label, double y) {
    return limit("yAxis", label, y);
  }

  private Chart limit(String axis, String label, double at) {
    if (Double.isFinite(at)) {
      limits.add(List.of(axis, label, at));
    }
    return this;
  }

  /** A labelled upright line; none if x is infinite. */
  public Chart limitAtX(String label, double x) {
    return limit("xAxis", label, x);
  }

  /** Adds a trace above those before it, unless it has no values. */
  public Chart add(Trace trace) {
    if (trace.size() > 0) {
      traces.add(trace);
    }
    return this;
  }

  int traceCount() {
    return traces.size();
  }

  Map<String, Object> data(int maxValues) {
    return data(traceData(maxValues));
  }

  Map<String, Object> data(List<Map<String, Object>> traceData) {
    Map<String, Object> data = new LinkedHashMap<>(settings);
    data.put("title", title());
    data.put("limits", limits);
    data.put("traces", traceData);
    return data;
  }

  List<Map<String, Object>> traceData(int maxValues) {
    int stride = stride(maxValues);
    return traces.stream().map(trace -> trace.data(stride, groupPeriods > 0, logarithmic)).toList();
  }

  private int stride(int maxValues) {
    int size = traces.stream().mapToInt(Trace::sizeOnGrid).reduce(1, Math::max);
    int room = groupPeriods > 0 ? Math.min(maxValues, MAX_PERIODS) : maxValues;
    int unit = Math.max(1, groupPeriods);
    return size <= room ? 1 : unit * (int) Math.ceil((double) size / room / unit);
  }

  @Override
  boolean isEmpty() {
    return traces.isEmpty();
  }

  @Override
  void writeBody(Markup out) {
    out.data("chart", data(ChartMenu.valuesEach(traces.size())));
  }
}
