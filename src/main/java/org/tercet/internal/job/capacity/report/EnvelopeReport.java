package org.tercet.internal.job.capacity.report;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.job.capacity.StoppingLimit;
import org.tercet.internal.job.capacity.envelope.EnvelopeAnswer;
import org.tercet.internal.job.capacity.envelope.EnvelopeBox;
import org.tercet.internal.job.capacity.envelope.PeriodEnvelopes;
import org.tercet.internal.network.Load;
import org.tercet.internal.output.csv.TimeColumn;
import org.tercet.internal.output.folder.Report;
import org.tercet.internal.output.folder.ResultFile;
import org.tercet.internal.output.folder.ResultFolder;
import org.tercet.internal.output.html.Page;
import org.tercet.internal.output.summary.Notes;
import org.tercet.internal.output.summary.PeriodNames;
import org.tercet.internal.result.Ending;
import org.tercet.internal.study.EnvelopeQuestion.SafeFor;
import org.tercet.internal.text.Csv;
import org.tercet.internal.text.Text;

/** All that operating envelopes have to show. */
public record EnvelopeReport(EnvelopeAnswer answer, double readSeconds, double solveSeconds)
    implements Report {
  private static final String TABLE = "envelopes.csv";
  private static final String GEOJSON = "envelopes.geojson";
  public static final List<String> FILE_NAMES =
      List.of(ResultFolder.SUMMARY, TABLE, GEOJSON, Page.FILE_NAME);

  /** Export, then import. */
  static final List<Boolean> DIRECTIONS = List.of(true, false);

  @Override
  public List<String> fileNames() {
    return FILE_NAMES;
  }

  @Override
  public Ending ending() {
    return answer.broken().isEmpty() ? Ending.CONVERGED : Ending.INFEASIBLE;
  }

  @Override
  public String text() {
    List<List<String>> rows =
        new ArrayList<>(
            List.of(List.of("", "Least", "Most", "Energy allowed", "With fixed limits")));
    for (boolean export : DIRECTIONS) {
      DoubleSummaryStatistics kw = limitsKw(export);
      rows.add(
          List.of(
              Text.capitalised(direction(export)),
              CapacityWords.kw(kw.getMin()),
              CapacityWords.kw(kw.getMax()),
              Text.kwh(answer.kwh(export)),
              Text.kwh(answer.fixedKwh(export))));
    }
    return headline()
        + ".\n"
        + String.join("\n", findings())
        + "\n\n"
        + Text.table(rows)
        + CapacityWords.mostFrequent("Bound by", "Rows", stops());
  }

  @Override
  public Map<String, Object> summary() {
    Map<String, Object> summary = new LinkedHashMap<>();
    summary.put("rule", Field.word(answer.question().rule()));
    summary.put("safe_for", Field.word(answer.question().safeFor()));
    summary.put("connections", answer.loads().size());
    summary.put("periods", answer.periods().size());
    for (boolean export : DIRECTIONS) {
      summary.put("least_" + direction(export) + "_kw", limitsKw(export).getMin());
      summary.put(direction(export) + "_kwh", answer.kwh(export));
      summary.put("fixed_" + direction(export) + "_kwh", answer.fixedKwh(export));
    }
    answer.worstMix().ifPresent(worst -> summary.put("worst_mix", json(worst)));
    answer.afterControls().ifPresent(worst -> summary.put("after_controls", json(worst)));
    summary.put("violations", answer.broken().stream().map(CapacityWords::json).toList());
    summary.put("notes", Stream.concat(notes().stream(), cautions().stream()).toList());
    summary.put("seconds", CapacityWords.seconds(readSeconds, solveSeconds));
    return summary;
  }

  @Override
  public List<ResultFile> files() {
    List<ResultFile> files = new ArrayList<>();
    files.add(new ResultFile(TABLE, this::writeTable));
    GeoJson.of(answer.study().network())
        .ifPresent(earth -> files.add(GeoJson.file(GEOJSON, () -> features(earth))));
    files.add(new ResultFile(Page.FILE_NAME, out -> EnvelopePage.of(this).write(out)));
    return files;
  }

  public List<String> notes() {
    return Notes.of(answer.study(), answer.notes());
  }

  static String direction(boolean export) {
    return export ? "export" : "import";
  }

  String headline() {
    return answer.broken().isEmpty()
        ? "Envelopes for "
            + Text.count(answer.loads().size(), "connection")
            + " over "
            + Text.count(answer.periods().size(), "period")
            + ", by the rule "
            + Field.word(answer.question().rule())
        : "No envelope is safe in " + CapacityWords.periods(answer.broken(), answer.study());
  }

  List<String> findings() {
    List<String> findings = new ArrayList<>();
    if (!answer.broken().isEmpty()) {
      findings.add(
          "A limit is broken there with every connection at zero, so those envelopes are written as zero. "
              + CapacityWords.worstOfEachKind(answer.broken(), answer.study()));
    }
    if (answer.periods().stream().anyMatch(period -> period.broken().isEmpty())) {
      findings.add(
          (answer.broken().isEmpty() ? "The limits hold " : "In the other periods the limits hold ")
              + (answer.question().safeFor() == SafeFor.ANY
                  ? "in the worst mix of behaviour that a search of the exact power flow found. That is no proof."
                  : "when all export their limit together, and when all import it."));
      if (answer.question().safeFor() == SafeFor.ALL_AT_LIMIT && cautions().isEmpty()) {
        findings.add("A search found no other mix that breaks a limit.");
      }
      if (answer.hasControls()) {
        findings.add("Regulators and capacitors are held where they settle under the forecast.");
      }
    }
    findings.addAll(cautions());
    return findings;
  }

  /** What was found to go wrong outside the envelopes' promise. */
  List<String> cautions() {
    List<String> cautions = new ArrayList<>();
    answer
        .worstMix()
        .ifPresent(
            worst ->
                cautions.add(
                    "Another mix within these envelopes breaks a limit: "
                        + CapacityWords.broken(worst.reading(), answer.study())
                        + "."));
    answer
        .afterControls()
        .ifPresent(
            worst ->
                cautions.add(
                    "If the feeder's own controls respond to a mix, a limit can break: "
                        + CapacityWords.broken(worst.reading(), answer.study())
                        + "."));
    List<Integer> collapsing =
        IntStream.range(0, answer.periods().size())
            .filter(t -> answer.periods().get(t).otherMixCollapses())
            .boxed()
            .toList();
    if (!collapsing.isEmpty()) {
      cautions.add(
          "In "
              + PeriodNames.of(answer.study()).all(collapsing)
              + ", the power flow found no solution for "
              + (answer.question().safeFor() == SafeFor.ANY
                  ? "the controls' response to a mix."
                  : "another mix, or for the controls' response to one."));
    }
    return cautions;
  }

  /** Over all connections and periods. */
  DoubleSummaryStatistics limitsKw(boolean export) {
    return answer.periods().stream()
        .flatMapToDouble(
            period ->
                IntStream.range(0, answer.loads().size())
                    .mapToDouble(c -> period.box().kw(c, export)))
        .summaryStatistics();
  }

  /** What binds each row. A connection's own cap has no place worth counting by. */
  Stream<String> stops() {
    return answer.periods().stream()
        .flatMap(period -> period.stops().stream())
        .map(
            stop ->
                stop.limit().equals(StoppingLimit.CAP) ? stop.limit() : CapacityWords.stop(stop));
  }

  private static Map<String, Object> json(PeriodEnvelopes.MixViolation worst) {
    Map<String, Object> json = CapacityWords.json(worst.reading());
    json.put("excess_pu", worst.excessPu());
    return json;
  }

  private void writeTable(Writer out) throws IOException {
    TimeColumn time = new TimeColumn(answer.study().clock());
    Csv csv = time.start(out, "period", "connection", "export_kw", "import_kw", "limit", "where");
    for (int t = 0; t < answer.periods().size(); t++) {
      PeriodEnvelopes period = answer.periods().get(t);
      for (int c = 0; c < answer.loads().size(); c++) {
        csv.whole(t + 1L)
            .text(answer.loads().get(c).name())
            .number(period.box().exportKw(c))
            .number(period.box().importKw(c));
        time.endRow(csv.text(period.stops().get(c).limit()).text(period.stops().get(c).where()), t);
      }
    }
  }

  private List<Map<String, @Nullable Object>> features(GeoJson earth) {
    List<Map<String, @Nullable Object>> features = new ArrayList<>();
    EnvelopeBox fixed = answer.fixed();
    for (int c = 0; c < answer.loads().size(); c++) {
      Load load = answer.loads().get(c);
      Map<String, Object> properties = new LinkedHashMap<>();
      properties.put("connection", load.name());
      properties.put("bus", load.wiring().bus());
      for (boolean export : DIRECTIONS) {
        properties.put("least_" + direction(export) + "_kw", fixed.kw(c, export));
        properties.put(
            "mean_" + direction(export) + "_kw",
            Arrays.stream(answer.overTimeKw(c, export)).average().orElse(0));
      }
      features.add(earth.point(load.wiring().bus(), properties));
    }
    return features;
  }
}
