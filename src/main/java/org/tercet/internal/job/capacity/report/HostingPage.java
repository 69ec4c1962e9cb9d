package org.tercet.internal.job.capacity.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.tercet.internal.job.capacity.hosting.HostedPlant;
import org.tercet.internal.job.capacity.hosting.HostingAnswer;
import org.tercet.internal.job.capacity.hosting.PlantKind;
import org.tercet.internal.output.html.CapacityMap;
import org.tercet.internal.output.html.Card;
import org.tercet.internal.output.html.Page;
import org.tercet.internal.output.html.PageNumbers;
import org.tercet.internal.output.html.PageWords;
import org.tercet.internal.output.html.Table;
import org.tercet.internal.study.StudyModel;
import org.tercet.internal.text.Text;

/** The page of a hosting study. */
final class HostingPage {
  private HostingPage() {}

  static Page of(HostingReport report) {
    HostingAnswer answer = report.answer();
    StudyModel study = answer.study();
    Page page = new Page("hosting", PageWords.title(study), PageWords.subtitle(study));
    page.verdict(
            answer.broken().isEmpty() ? Page.Tone.GOOD : Page.Tone.WARNING,
            report.headline(),
            report.findings())
        .notes(report.notes());
    for (PlantKind kind : PlantKind.values()) {
      HostedPlant least = leastFirst(answer, kind).get(0);
      page.figure(
          "Median " + kind.key(),
          PageNumbers.text(
              CapacityWords.median(answer.plants(kind).stream().mapToDouble(HostedPlant::kw))),
          "kW",
          "half of the buses take more");
      page.figure(
          "Least " + kind.key(), PageNumbers.text(least.kw()), "kW", "at bus " + least.bus());
    }
    return page.section("Map", map(answer))
        .section(
            "What stops them",
            Stream.of(PlantKind.values()).map(kind -> stops(answer, kind)).toList())
        .section("Buses", Stream.of(PlantKind.values()).map(kind -> buses(answer, kind)).toList());
  }

  private static Card map(HostingAnswer answer) {
    List<CapacityMap.MapLayer> layers = new ArrayList<>();
    for (PlantKind kind : PlantKind.values()) {
      List<HostedPlant> plants = answer.plants(kind);
      layers.add(
          new CapacityMap.MapLayer(
              Text.capitalised(kind.key()) + " (kW)",
              new double[][] {plants.stream().mapToDouble(HostedPlant::kw).toArray()},
              new String[][] {
                plants.stream()
                    .map(plant -> CapacityWords.stop(plant.stop()))
                    .toArray(String[]::new)
              }));
    }
    List<CapacityMap.MapSpot> spots =
        answer.plants(PlantKind.LOAD).stream()
            .map(plant -> new CapacityMap.MapSpot(plant.bus(), plant.bus()))
            .toList();
    return new CapacityMap("Hosting capacity", answer.study().network(), spots, List.of(""), layers)
        .alongLines()
        .note("Each line has the colour of the bus that it feeds. Darker is less.");
  }

  private static Card stops(HostingAnswer answer, PlantKind kind) {
    Table table = new Table(Text.capitalised(kind.key()), "Limit", "Buses").compact();
    CapacityWords.counted(
            answer.plants(kind).stream().map(plant -> CapacityWords.stop(plant.stop())))
        .forEach(each -> table.row(each.getKey(), each.getValue()));
    return table;
  }

  private static Card buses(HostingAnswer answer, PlantKind kind) {
    Table table = new Table(Text.capitalised(kind.key()), "Bus", "Phases", "kW", "Limit", "Period");
    leastFirst(answer, kind)
        .forEach(
            plant ->
                table.row(
                    plant.bus(),
                    plant.phases(),
                    Table.fixed(plant.kw(), 1),
                    CapacityWords.stop(plant.stop()),
                    plant.period() + 1));
    return table.note("The least first.");
  }

  private static List<HostedPlant> leastFirst(HostingAnswer answer, PlantKind kind) {
    return answer.plants(kind).stream()
        .sorted(Comparator.comparingDouble(HostedPlant::kw))
        .toList();
  }
}
