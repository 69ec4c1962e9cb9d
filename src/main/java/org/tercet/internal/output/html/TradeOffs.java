package org.tercet.internal.output.html;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The runs of a sweep, three ways that are tied together: the Pareto front over any two outcomes,
 * parallel coordinates whose axes filter, and a sortable table.
 */
public final class TradeOffs extends Card {
  /**
   * One run.
   *
   * @param inputs what varied: numbers or text, one for each input heading
   * @param outcomes one for each outcome heading; NaN where the run has none
   */
  public record PlottedRun(
      String name, String status, boolean pareto, List<?> inputs, List<Double> outcomes) {}

  private final List<String> inputs;
  private final List<String> outcomes;
  private final List<PlottedRun> runs = new ArrayList<>();

  /** Outcomes carry their units. The front opens on the first two whose values vary. */
  public TradeOffs(String title, List<String> inputs, List<String> outcomes) {
    super(title);
    this.inputs = List.copyOf(inputs);
    this.outcomes = List.copyOf(outcomes);
    wide();
  }

  /** Adds a run. Of more than 2,000, those on the front are shown first. */
  public TradeOffs add(PlottedRun run) {
    runs.add(run);
    return this;
  }

  @Override
  boolean isEmpty() {
    return runs.isEmpty();
  }

  @Override
  void writeBody(Markup out) {
    // The script reads the runs from the table, so they stand in the file only once.
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("inputs", inputs.size());
    data.put("outcomes", outcomes.size());
    out.data("tradeOffs", data);

    Table table = new Table(title(), joined(List.of("Run", "Status", "Pareto"), inputs, outcomes));
    List<PlottedRun> ordered = new ArrayList<>(runs);
    if (runs.size() > Table.MAX_ROWS) {
      ordered.sort(Comparator.comparing(run -> !run.pareto()));
    }
    for (PlottedRun run : ordered) {
      List<String> start = List.of(run.name(), run.status(), run.pareto() ? "yes" : "no");
      table.row(TradeOffs.<Object>joined(start, run.inputs(), run.outcomes()));
    }
    table.writeBody(out);
  }

  private static <T> List<T> joined(List<? extends T> a, List<? extends T> b, List<? extends T> c) {
    return Stream.of(a, b, c).<T>flatMap(List::stream).toList();
  }
}
