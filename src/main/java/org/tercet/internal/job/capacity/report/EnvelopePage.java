package org.tercet.internal.job.capacity.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.tercet.internal.job.capacity.envelope.EnvelopeAnswer;
import org.tercet.internal.job.capacity.envelope.PeriodEnvelopes;
import org.tercet.internal.output.html.CapacityMap;
import org.tercet.internal.output.html.Card;
import org.tercet.internal.output.html.Chart;
import org.tercet.internal.output.html.Ink;
import org.tercet.internal.output.html.Page;
import org.tercet.internal.output.html.PageNumbers;
import org.tercet.internal.output.html.PageWords;
import org.tercet.internal.output.html.Table;
import org.tercet.internal.output.html.Trace;
import org.tercet.internal.output.summary.PeriodNames;
import org.tercet.internal.study.StudyModel;
import org.tercet.internal.text.Text;

/** The page of operating envelopes. */
final class EnvelopePage {
  /** The map holds about so many figures; with more, its slider skips the roomier periods. */
  private static final int MOST_MAP_VALUES = 100_000;

  private EnvelopePage() {}

  static Page of(EnvelopeReport report) {
    EnvelopeAnswer answer = report.answer();
    StudyModel study = answer.study();
    Page page = new Page("envelopes", PageWords.title(study), PageWords.subtitle(study));
    Page.Tone tone =
        !answer.broken().isEmpty()
            ? Page.Tone.BAD
            : report.cautions().isEmpty() ? Page.Tone.GOOD : Page.Tone.WARNING;
    page.verdict(tone, report.headline(), report.findings()).notes(report.notes());
    for (boolean export : EnvelopeReport.DIRECTIONS) {
      String direction = EnvelopeReport.direction(export);
      page.figure(
          Text.capitalised(direction) + " allowed",
          PageNumbers.text(answer.kwh(export)),
          "kWh",
          PageNumbers.text(answer.fixedKwh(export)) + " kWh with fixed limits");
      page.figure(
          "Least " + direction + " limit",
          PageNumbers.text(report.limitsKw(export).getMin()),
          "kW",
          "the most is " + PageNumbers.text(report.limitsKw(export).getMax()) + " kW");
    }
    Table stops = new Table("What binds", "Limit", "Rows");
    CapacityWords.counted(report.stops())
        .forEach(each -> stops.row(each.getKey(), each.getValue()));
    return page.section("Over time", eachConnection(answer), allConnections(answer))
        .section("Map", map(answer))
        .section("Connections", connections(answer), stops);
  }

  private static Card eachConnection(EnvelopeAnswer answer) {
    Chart chart =
        Chart.overTime(
            "Limits of a connection", "Export above zero, import below (kW)", answer.study());
    for (boolean export : EnvelopeReport.DIRECTIONS) {
      List<DoubleSummaryStatistics> kw =
          answer.periods().stream()
              .map(
                  period ->
                      IntStream.range(0, answer.loads().size())
                          .mapToDouble(c -> (export ? 1 : -1) * period.box().kw(c, export))
                          .summaryStatistics())
              .toList();
      String name = Text.capitalised(EnvelopeReport.direction(export));
      chart.add(
          Trace.band(
              name + ", least to most",
              ink(export),
              kw.stream().mapToDouble(DoubleSummaryStatistics::getMin).toArray(),
              kw.stream().mapToDouble(DoubleSummaryStatistics::getMax).toArray()));
      chart.add(
          Trace.steps(
              name + ", mean",
              ink(export),
              kw.stream().mapToDouble(DoubleSummaryStatistics::getAverage).toArray()));
    }
    return chart;
  }

  private static Card allConnections(EnvelopeAnswer answer) {
    Chart chart =
        Chart.overTime(
            "All connections together", "Export above zero, import below (kW)", answer.study());
    for (boolean export : EnvelopeReport.DIRECTIONS) {
      int sign = export ? 1 : -1;
      String name = Text.capitalised(EnvelopeReport.direction(export));
      double[] fixedKw = new double[answer.periods().size()];
      Arrays.fill(fixedKw, sign * answer.fixed().totalKw(export));
      chart.add(
          Trace.steps(
              name,
              ink(export),
              answer.periods().stream()
                  .mapToDouble(period -> sign * period.box().totalKw(export))
                  .toArray()));
      chart.add(Trace.steps(name + ", fixed", Ink.SLATE, fixedKw));
    }
    return chart.note("A fixed limit is the least that a connection has in any period.");
  }

  private static Card map(EnvelopeAnswer answer) {
    int connections = answer.loads().size();
    int count = answer.periods().size();
    int stride = (int) ((long) count * connections / MOST_MAP_VALUES) + 1;
    List<Integer> shown =
        IntStream.iterate(0, first -> first < count, first -> first + stride)
            .mapToObj(
                first ->
                    IntStream.range(first, Math.min(count, first + stride))
                        .boxed()
                        .min(
                            Comparator.comparingDouble(
                                t -> answer.periods().get(t).box().totalKw(true)))
                        .orElseThrow())
            .toList();
    List<PeriodEnvelopes> periods = shown.stream().map(answer.periods()::get).toList();
    String[][] remarks =
        periods.stream()
            .map(period -> period.stops().stream().map(CapacityWords::stop).toArray(String[]::new))
            .toArray(String[][]::new);
    List<CapacityMap.MapLayer> layers =
        EnvelopeReport.DIRECTIONS.stream()
            .map(
                export ->
                    new CapacityMap.MapLayer(
                        Text.capitalised(EnvelopeReport.direction(export)) + " (kW)",
                        periods.stream()
                            .map(
                                period ->
                                    IntStream.range(0, connections)
                                        .mapToDouble(c -> period.box().kw(c, export))
                                        .toArray())
                            .toArray(double[][]::new),
                        remarks))
            .toList();
    PeriodNames names = PeriodNames.of(answer.study());
    return new CapacityMap(
            "Envelopes across the feeder",
            answer.study().network(),
            answer.loads().stream()
                .map(load -> new CapacityMap.MapSpot(load.name(), load.wiring().bus()))
                .toList(),
            shown.stream().map(t -> Text.capitalised(names.one(t))).toList(),
            layers)
        .note(
            "Darker is less. Connections on one bus show the least of their limits."
                + (stride == 1
                    ? ""
                    : " Of each "
                        + stride
                        + " periods, the slider has the one with the least export."));
  }

  private static Card connections(EnvelopeAnswer answer) {
    Table table =
        new Table(
            "Limits (kW)",
            "Connection",
            "Least export",
            "Mean export",
            "Least import",
            "Mean import");
    for (int c = 0; c < answer.loads().size(); c++) {
      List<Object> row = new ArrayList<>(List.of(answer.loads().get(c).name()));
      for (boolean export : EnvelopeReport.DIRECTIONS) {
        DoubleSummaryStatistics kw =
            Arrays.stream(answer.overTimeKw(c, export)).summaryStatistics();
        row.addAll(List.of(Table.fixed(kw.getMin(), 2), Table.fixed(kw.getAverage(), 2)));
      }
      table.row(row);
    }
    return table;
  }

  private static Ink ink(boolean export) {
    return export ? Ink.INDIGO : Ink.WINE;
  }
}
