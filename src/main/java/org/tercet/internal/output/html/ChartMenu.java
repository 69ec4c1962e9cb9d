package org.tercet.internal.output.html;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A menu that shows one group of charts at a time, for when there are too many to show at once. */
final class ChartMenu extends Card {
  /** About 600 kB, however many traces share them. */
  private static final int MAX_VALUES = 60_000;

  private final String menu;
  private final List<String> names = new ArrayList<>();
  private final List<List<Chart>> groups = new ArrayList<>();

  /** {@code menu} says what is chosen, such as "Device". */
  ChartMenu(String title, String menu) {
    super(title);
    this.menu = menu;
  }

  /** Adds an entry whose charts stand side by side. Empty charts are left out. */
  ChartMenu add(String name, Chart... charts) {
    List<Chart> shown = List.of(charts).stream().filter(chart -> !chart.isEmpty()).toList();
    if (!shown.isEmpty()) {
      names.add(name);
      groups.add(shown);
    }
    return this;
  }

  /** How many values each of so many traces on one card may keep. */
  static int valuesEach(int traces) {
    return Math.max(48, Math.min(Chart.MAX_VALUES, MAX_VALUES / traces));
  }

  @Override
  boolean isEmpty() {
    return groups.isEmpty();
  }

  @Override
  void writeBody(Markup out) {
    int each = valuesEach(groups.stream().flatMap(List::stream).mapToInt(Chart::traceCount).sum());
    // Thousands of charts differ only in their values, so each layout is written once.
    Map<Map<String, Object>, Integer> layouts = new LinkedHashMap<>();
    List<Object> charts = new ArrayList<>();
    for (List<Chart> group : groups) {
      List<Object> entries = new ArrayList<>();
      for (Chart chart : group) {
        List<Map<String, Object>> traces = chart.traceData(each);
        List<Object> values = traces.stream().map(trace -> trace.remove("y")).toList();
        entries.add(
            List.of(layouts.computeIfAbsent(chart.data(traces), key -> layouts.size()), values));
      }
      charts.add(entries);
    }
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("menu", menu);
    data.put("names", names);
    data.put("layouts", layouts.keySet());
    data.put("groups", charts);
    out.data("choice", data);
  }
}
