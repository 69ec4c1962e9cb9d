package org.tercet.internal.job.sweep.report;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.tercet.internal.job.sweep.Findings;
import org.tercet.internal.job.sweep.Score;
import org.tercet.internal.job.sweep.file.Axis;
import org.tercet.internal.job.sweep.file.AxisValue;
import org.tercet.internal.job.sweep.file.SweepReader;
import org.tercet.internal.objective.ObjectiveTerm;
import org.tercet.internal.output.folder.Report;
import org.tercet.internal.output.folder.ResultFile;
import org.tercet.internal.output.folder.ResultFolder;
import org.tercet.internal.output.html.Page;
import org.tercet.internal.result.Ending;
import org.tercet.internal.text.Csv;
import org.tercet.internal.text.Text;

/** All that a sweep has to show. */
public record SweepReport(Findings findings, double readSeconds) implements Report {
  private static final String RUNS = "runs.csv";

  public static final List<String> FILE_NAMES = List.of(RUNS, Page.FILE_NAME, ResultFolder.SUMMARY);

  /** The summary lists every run if there are at most this many. */
  private static final int FEW = 20;

  @Override
  public List<String> fileNames() {
    return FILE_NAMES;
  }

  @Override
  public Ending ending() {
    return findings.ending();
  }

  @Override
  public String text() {
    StringBuilder text = new StringBuilder(SweepPage.headline(findings));
    text.append(", in ").append(Text.fixed(findings.seconds(), 1)).append(" s.\n");
    if (findings.reused() > 0) {
      text.append(Text.count(findings.reused(), "run")).append(" came from an earlier attempt.\n");
    }
    if (findings.outdated() > 0) {
      text.append("Inputs or options have changed: ");
      text.append(Text.count(findings.outdated(), "earlier run")).append(" no longer applied.\n");
    }
    int count = findings.scores().size();
    List<Integer> shown =
        count <= FEW
            ? IntStream.range(0, count).boxed().toList()
            : findings.terms().stream().flatMap(t -> findings.best(t).stream()).distinct().toList();
    if (!shown.isEmpty()) {
      text.append(count <= FEW ? "\n" : "\nThe best in each term:\n").append(table(shown));
    }
    List<String> failureReasons = SweepPage.failureReasons(findings);
    return text + (failureReasons.isEmpty() ? "" : "\n" + String.join("\n", failureReasons) + "\n");
  }

  @Override
  public Map<String, Object> summary() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("runs", findings.scores().size());
    Map<String, Integer> statuses = new LinkedHashMap<>();
    Arrays.stream(Ending.values()).forEach(end -> statuses.put(end.key(), findings.count(end)));
    json.put("statuses", statuses);
    json.put("varied", axes().stream().map(Axis::name).toList());
    json.put("pareto", findings.front().stream().sorted().map(run -> run + 1).toList());
    Map<String, Integer> best = new LinkedHashMap<>();
    for (ObjectiveTerm term : findings.terms()) {
      findings.best(term).ifPresent(run -> best.put(term.key(), run + 1));
    }
    json.put("best", best);
    json.put("reused", findings.reused());
    json.put("outdated", findings.outdated());
    json.put("notes", findings.plan().warnings());
    Map<String, Double> seconds = new LinkedHashMap<>();
    seconds.put("read", readSeconds);
    seconds.put("solve", findings.seconds());
    json.put("seconds", seconds);
    return json;
  }

  @Override
  public List<ResultFile> files() {
    return List.of(
        new ResultFile(RUNS, this::writeRuns),
        new ResultFile(
            Page.FILE_NAME,
            out -> SweepPage.of(findings).notes(findings.plan().warnings()).write(out)));
  }

  private List<Axis> axes() {
    return findings.plan().sweep().axes();
  }

  private void writeRuns(Writer out) throws IOException {
    List<String> columns = new ArrayList<>(List.of("run"));
    axes().forEach(axis -> columns.add(axis.name()));
    columns.addAll(List.of("status", "objective"));
    Arrays.stream(ObjectiveTerm.values()).forEach(term -> columns.add(term.key()));
    Arrays.stream(ObjectiveTerm.values()).forEach(term -> columns.add("weight_" + term.key()));
    columns.addAll(SweepReader.RESERVED.stream().filter(name -> !columns.contains(name)).toList());
    columns.addAll(List.of("curtailed_kwh", "curve_curtailed_kwh"));
    Csv csv = new Csv(out, columns);
    for (int run = 0; run < findings.scores().size(); run++) {
      Score score = findings.scores().get(run);
      csv.whole(run + 1L);
      for (AxisValue choice : findings.plan().sweep().choices(run)) {
        // A spreadsheet would take 1/3 for a date.
        if (choice.label().contains("/") && !Double.isNaN(choice.number())) {
          csv.number(choice.number());
        } else {
          csv.text(choice.label());
        }
      }
      csv.text(score.ending().key()).numberOrBlank(score.objective());
      Arrays.stream(score.terms()).forEach(csv::numberOrBlank);
      Arrays.stream(score.weights()).forEach(csv::numberOrBlank);
      csv.text(String.valueOf(findings.front().contains(run)));
      csv.numberOrBlank(findings.plan().consistencyRatio(run));
      csv.numberOrBlank(score.minVoltagePu()).numberOrBlank(score.maxVoltagePu());
      csv.whole(score.iterations()).text(score.message());
      csv.numberOrBlank(score.curtailedKwh()).numberOrBlank(score.curveCurtailedKwh()).endRow();
    }
  }

  private String table(List<Integer> runs) {
    List<ObjectiveTerm> terms = SweepPage.outcomes(findings);
    List<String> head = new ArrayList<>(List.of("run"));
    axes().forEach(axis -> head.add(axis.name()));
    head.add("status");
    terms.forEach(term -> head.add(term.key()));
    boolean curtails = findings.scores().stream().anyMatch(score -> score.curtailedKwh() > 0);
    if (curtails) {
      head.add("curtailed_kwh");
    }
    List<List<String>> rows = new ArrayList<>(List.of(head));
    for (int run : runs) {
      Score score = findings.scores().get(run);
      List<String> row = new ArrayList<>(List.of(Integer.toString(run + 1)));
      findings.plan().sweep().choices(run).forEach(choice -> row.add(SweepPage.label(choice)));
      row.add(score.ending().key());
      for (ObjectiveTerm term : terms) {
        row.add(Double.isNaN(score.term(term)) ? "" : Text.rounded(score.term(term), 6));
      }
      if (curtails) {
        row.add(Double.isNaN(score.curtailedKwh()) ? "" : Text.fixed(score.curtailedKwh(), 1));
      }
      rows.add(row);
    }
    return Text.table(rows);
  }
}
