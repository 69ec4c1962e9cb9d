package org.tercet.internal.io.study;

import static org.tercet.internal.text.Listing.count;
import static org.tercet.internal.text.Listing.figure;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tercet.internal.device.DeviceKind;
import org.tercet.internal.device.Equipment;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.io.feeder.FeederDescription;
import org.tercet.internal.limit.Limits;
import org.tercet.internal.network.Load;
import org.tercet.internal.objective.Objective;
import org.tercet.internal.study.EnvelopeQuestion;
import org.tercet.internal.study.EnvelopeQuestion.ConnectionCaps;
import org.tercet.internal.study.Grid;
import org.tercet.internal.study.HostingQuestion;
import org.tercet.internal.study.StudyModel;
import org.tercet.internal.text.Listing;

/** What was understood of a study, with its defaults applied, after its feeder. No warnings. */
public final class StudyDescription {
  private StudyDescription() {}

  public static String of(StudyModel study) {
    Listing listing = new Listing(("Study " + study.place().file()).strip());
    listing.add(
        "Horizon",
        count(study.periods(), "period")
            + " of "
            + figure(60 * study.stepHours())
            + " minutes"
            + study.clock().map(clock -> ", from " + clock.describe()).orElse(""));
    listing.add("Load", load(study));
    listing.add("Grid", grid(study.grid(), study.limits(), study.periods()));
    listing.add("Limits", study.limits().describe());
    listing.add("Objective", objective(study.objective()));
    study.fleet().powerKinds().forEach(kind -> add(listing, kind, study.devices()));
    listing.addSome("Replaced", study.feeder().replaced());
    study.fleet().kinds().forEach(kind -> add(listing, kind, study.switched()));
    study
        .capacity()
        .envelopes()
        .ifPresent(question -> listing.add("Envelopes", envelopes(question)));
    if (!study.capacity().hosting().equals(HostingQuestion.STANDARD)) {
      listing.add("Hosting", hosting(study.capacity().hosting()));
    }
    return FeederDescription.of(study.network()) + "\n" + listing.text();
  }

  private static String load(StudyModel study) {
    List<Load> loads = study.network().loads();
    DoubleSummaryStatistics kw =
        IntStream.range(0, study.periods())
            .mapToDouble(
                period ->
                    IntStream.range(0, loads.size())
                        .mapToDouble(i -> study.demandKw(i, period))
                        .sum())
            .summaryStatistics();
    int sheddable = study.fleet().loadControls().size();
    return Listing.span(kw.getMin(), kw.getMax())
        + " kW"
        + study.demand().scale().origin()
        + (sheddable == 0 ? "" : "; " + count(sheddable, "load") + " may be shed");
  }

  private static List<String> grid(Grid grid, Limits limits, int periods) {
    List<String> lines = new ArrayList<>();
    for (Grid.PriceBlock block : grid.importBlocks()) {
      lines.add(
          "import at "
              + block.price().describe()
              + " per kWh"
              + Listing.bound(", up to ", block.upToKw(), " kW")
              + (Double.isInfinite(block.upToKw()) ? limits.source().describeImport() : ""));
    }
    lines.add(
        "export at "
            + grid.exportPrice().describe()
            + " per kWh"
            + limits.source().describeExport());
    grid.demandCharges().forEach(charge -> lines.add(charge.describe(periods)));
    lines.add("source at " + grid.voltagePu().describe() + " pu");
    return lines;
  }

  private static String objective(Objective objective) {
    return objective.weights().entrySet().stream()
            .filter(weight -> weight.getValue() > 0)
            .map(weight -> weight.getKey().key() + " " + figure(weight.getValue()))
            .collect(Collectors.joining(", "))
        + objective
            .ahp()
            .map(
                ahp ->
                    "; by AHP, consistency ratio "
                        + figure(Math.rint(1e4 * ahp.consistencyRatio()) / 1e4))
            .orElse("")
        + (objective.scaling() == Objective.Scaling.RANGE ? "; scaled by range" : "");
  }

  private static String envelopes(EnvelopeQuestion question) {
    DoubleSummaryStatistics exportKw =
        question.connections().stream()
            .mapToDouble(ConnectionCaps::maxExportKw)
            .summaryStatistics();
    DoubleSummaryStatistics importKw =
        question.connections().stream()
            .mapToDouble(ConnectionCaps::maxImportKw)
            .summaryStatistics();
    return "%s; caps of %s kW export and %s kW import; rule %s, safe for %s"
        .formatted(
            count(question.connections().size(), "connection"),
            Listing.span(exportKw.getMin(), exportKw.getMax()),
            Listing.span(importKw.getMin(), importKw.getMax()),
            Field.word(question.rule()),
            Field.word(question.safeFor()));
  }

  private static String hosting(HostingQuestion question) {
    return (question.buses().isEmpty() ? "every bus" : question.buses().size() + " of the buses")
        + ", up to "
        + figure(question.maxKw())
        + " kW at power factor "
        + figure(question.powerFactor())
        + Listing.bound("; voltage change up to ", question.voltageChangePercent(), "%");
  }

  private static void add(Listing listing, DeviceKind kind, List<? extends Equipment> all) {
    listing.addSome(
        kind.title(),
        all.stream().filter(each -> each.kind().equals(kind)).map(Equipment::describe).toList());
  }
}
