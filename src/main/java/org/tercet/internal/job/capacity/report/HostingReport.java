package org.tercet.internal.job.capacity.report;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.job.capacity.hosting.HostedPlant;
import org.tercet.internal.job.capacity.hosting.HostingAnswer;
import org.tercet.internal.job.capacity.hosting.PlantKind;
import org.tercet.internal.output.csv.TimeColumn;
import org.tercet.internal.output.folder.Report;
import org.tercet.internal.output.folder.ResultFile;
import org.tercet.internal.output.folder.ResultFolder;
import org.tercet.internal.output.html.Page;
import org.tercet.internal.output.summary.Notes;
import org.tercet.internal.result.Ending;
import org.tercet.internal.study.HostingQuestion;
import org.tercet.internal.study.StudyModel;
import org.tercet.internal.text.Csv;
import org.tercet.internal.text.Listing;
import org.tercet.internal.text.Text;

/** All that a hosting study has to show. */
public record HostingReport(HostingAnswer answer, double readSeconds, double solveSeconds)
    implements Report {
  private static final String TABLE = "hosting.csv";
  private static final String GEOJSON = "hosting.geojson";
  public static final List<String> FILE_NAMES =
      List.of(ResultFolder.SUMMARY, TABLE, GEOJSON, Page.FILE_NAME);

  @Override
  public List<String> fileNames() {
    return FILE_NAMES;
  }

  /** A feeder that already breaks a limit still has an answer. */
  @Override
  public Ending ending() {
    return Ending.CONVERGED;
  }

  @Override
  public String text() {
    List<List<String>> rows = new ArrayList<>(List.of(List.of("", "Least", "Median", "Most")));
    for (PlantKind kind : PlantKind.values()) {
      rows.add(
          Stream.concat(
                  Stream.of(Text.capitalised(kind.key())),
                  spread(kind).values().stream().map(CapacityWords::kw))
              .toList());
    }
    return headline()
        + ".\n"
        + String.join("\n", findings())
        + "\n\n"
        + Text.table(rows)
        + Stream.of(PlantKind.values())
            .map(
                kind ->
                    CapacityWords.mostFrequent(
                        Text.capitalised(kind.key()) + " is stopped by",
                        "Buses",
                        answer.plants(kind).stream().map(plant -> plant.stop().limit())))
            .collect(Collectors.joining());
  }

  @Override
  public Map<String, Object> summary() {
    Map<String, Object> summary = new LinkedHashMap<>();
    summary.put("buses", answer.plants(PlantKind.LOAD).size());
    summary.put("periods", answer.study().periods());
    Stream.of(PlantKind.values()).forEach(kind -> summary.put(kind.key() + "_kw", spread(kind)));
    summary.put("violations", answer.broken().stream().map(CapacityWords::json).toList());
    summary.put("notes", Stream.concat(notes().stream(), alreadyBroken().stream()).toList());
    summary.put("seconds", CapacityWords.seconds(readSeconds, solveSeconds));
    return summary;
  }

  @Override
  public List<ResultFile> files() {
    List<ResultFile> files = new ArrayList<>();
    files.add(new ResultFile(TABLE, this::writeTable));
    GeoJson.of(answer.study().network())
        .ifPresent(earth -> files.add(GeoJson.file(GEOJSON, () -> features(earth))));
    files.add(new ResultFile(Page.FILE_NAME, out -> HostingPage.of(this).write(out)));
    return files;
  }

  public List<String> notes() {
    return Notes.of(answer.study(), answer.notes());
  }

  String headline() {
    int buses = answer.plants(PlantKind.LOAD).size();
    return "Hosting capacity of "
        + buses
        + (buses == 1 ? " bus" : " buses")
        + " over "
        + Text.count(answer.study().periods(), "period");
  }

  List<String> findings() {
    HostingQuestion question = answer.study().capacity().hosting();
    List<String> findings = new ArrayList<>();
    findings.add(
        "Each figure is for one plant alone, at "
            + (Math.abs(question.powerFactor()) == 1
                ? "unity power factor"
                : "power factor " + Listing.figure(question.powerFactor()))
            + (answer.controlsAct()
                ? ", with the feeder's own controls acting."
                : ", with taps and capacitors held."));
    if (Double.isFinite(question.voltageChangePercent())) {
      findings.add(
          "No voltage may change by more than "
              + Listing.figure(question.voltageChangePercent())
              + "% when it trips.");
    }
    alreadyBroken().ifPresent(findings::add);
    return findings;
  }

  /** The least, median and most kW over the buses. */
  Map<String, Double> spread(PlantKind kind) {
    double[] kw = answer.plants(kind).stream().mapToDouble(HostedPlant::kw).sorted().toArray();
    Map<String, Double> spread = new LinkedHashMap<>();
    spread.put("least", kw[0]);
    spread.put("median", CapacityWords.median(Arrays.stream(kw)));
    spread.put("most", kw[kw.length - 1]);
    return spread;
  }

  private Optional<String> alreadyBroken() {
    StudyModel study = answer.study();
    return Optional.of(answer.broken())
        .filter(broken -> !broken.isEmpty())
        .map(
            broken ->
                "With nothing added, the feeder already breaks a limit in "
                    + CapacityWords.periods(broken, study)
                    + ". "
                    + CapacityWords.worstOfEachKind(broken, study)
                    + " The figures make no violation worse by more than "
                    + Text.rounded(study.capacity().hosting().worseningPu(), 6)
                    + " pu, which hosting.worsening_pu sets.");
  }

  private void writeTable(Writer out) throws IOException {
    TimeColumn time = new TimeColumn(answer.study().clock());
    Csv csv = time.start(out, "bus", "phases", "direction", "kw", "limit", "where", "period");
    for (HostedPlant plant : answer.plants()) {
      csv.text(plant.bus()).text(plant.phases()).text(plant.kind().key()).number(plant.kw());
      csv.text(plant.stop().limit()).text(plant.stop().where()).whole(plant.period() + 1L);
      time.endRow(csv, plant.period());
    }
  }

  /** For each bus a point, and the line that feeds it, with the same properties. */
  private List<Map<String, @Nullable Object>> features(GeoJson earth) {
    List<Map<String, @Nullable Object>> features = new ArrayList<>();
    for (int first = 0; first < answer.plants().size(); first += 2) {
      String bus = answer.plants().get(first).bus();
      Map<String, Object> properties = new LinkedHashMap<>();
      properties.put("bus", bus);
      properties.put("phases", answer.plants().get(first).phases());
      for (HostedPlant plant : answer.plants().subList(first, first + 2)) {
        properties.put(plant.kind().key() + "_kw", plant.kw());
        properties.put(plant.kind().key() + "_limit", plant.stop().limit());
        properties.put(plant.kind().key() + "_where", plant.stop().where());
        properties.put(plant.kind().key() + "_period", plant.period() + 1);
      }
      features.add(earth.point(bus, properties));
      earth.feedingLine(bus, properties).ifPresent(features::add);
    }
    return features;
  }
}
