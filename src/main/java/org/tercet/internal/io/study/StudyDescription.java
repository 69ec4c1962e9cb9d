package org.tercet.internal.io.study;

import static org.tercet.internal.text.Listing.count;
import static org.tercet.internal.text.Listing.figure;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tercet.internal.device.Device;
import org.tercet.internal.device.SiteReader;
import org.tercet.internal.device.Switching;
import org.tercet.internal.device.generator.DispatchableGenerator;
import org.tercet.internal.device.renewable.Renewable;
import org.tercet.internal.device.storage.Storage;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.io.feeder.FeederDescription;
import org.tercet.internal.limit.Limits;
import org.tercet.internal.network.Load;
import org.tercet.internal.objective.Objective;
import org.tercet.internal.study.Grid;
import org.tercet.internal.study.StudyModel;
import org.tercet.internal.text.Listing;
import org.tercet.internal.time.TimeSeries;

/** What was understood of a study, with its defaults applied, after its feeder. No warnings. */
public final class StudyDescription {
  private StudyDescription() {}

  public static String of(StudyModel study) {
    Listing listing = new Listing(("Study " + study.place().file()).strip());
    listing.add(
        "Horizon",
        count(study.periods(), "period") + " of " + figure(60 * study.stepHours()) + " minutes");
    listing.add("Load", load(study));
    listing.add("Grid", grid(study.grid()));
    listing.add("Limits", limits(study.limits()));
    listing.add("Objective", objective(study.objective()));
    listing.addSome(
        "Generators", study.generators().stream().map(StudyDescription::generator).toList());
    listing.addSome("Storage", study.storage().stream().map(StudyDescription::storage).toList());
    listing.addSome(
        "Renewables", study.renewables().stream().map(StudyDescription::renewable).toList());
    listing.addSome("Replaced", study.feeder().replaced());
    listing.addSome(
        "Regulators",
        study.regulators().stream()
            .map(
                r ->
                    (r.movesSource() ? r.name() : String.join(" + ", r.transformers()))
                        + ", "
                        + figure(100 * r.stepPu())
                        + "% a step: "
                        + switching(r.switching()))
            .toList());
    listing.addSome(
        "Capacitors",
        study.capacitors().stream()
            .map(c -> c.name() + ", " + count(c.steps(), "step") + ": " + switching(c.switching()))
            .toList());
    return FeederDescription.of(study.network()) + "\n" + listing.text();
  }

  private static String load(StudyModel study) {
    List<Load> loads = study.network().loads();
    DoubleSummaryStatistics kw =
        IntStream.range(0, study.periods())
            .mapToDouble(
                period ->
                    IntStream.range(0, loads.size())
                        .mapToDouble(
                            i -> loads.get(i).kw() * study.demand().kwMultiplier(i, period))
                        .sum())
            .summaryStatistics();
    long sheddable =
        study.demand().loads().stream().filter(load -> load.sheddingCost().isPresent()).count();
    return span(kw.getMin(), kw.getMax())
        + " kW"
        + origin(study.demand().scale())
        + (sheddable == 0 ? "" : "; " + count(sheddable, "load") + " may be shed");
  }

  private static List<String> grid(Grid grid) {
    List<String> lines = new ArrayList<>();
    for (Grid.PriceBlock block : grid.importBlocks()) {
      lines.add(
          "import at "
              + series(block.price())
              + " per kWh"
              + bound(", up to ", block.upToKw(), " kW")
              + (Double.isInfinite(block.upToKw())
                  ? bound(", at most ", grid.maxKva(), " kVA")
                  : ""));
    }
    lines.add(
        "export at "
            + series(grid.exportPrice())
            + " per kWh"
            + bound(", at most ", grid.maxExportKw(), " kW"));
    lines.add("source at " + series(grid.voltagePu()) + " pu");
    return lines;
  }

  private static String limits(Limits limits) {
    return span(limits.minVoltagePu(), limits.maxVoltagePu())
        + " pu"
        + (limits.exemptBuses().isEmpty()
            ? ""
            : " except at " + String.join(", ", limits.exemptBuses()))
        + bound("; unbalance ", limits.maxUnbalancePercent(), "%")
        + (limits.ampacityAmps().isEmpty()
            ? ""
            : "; ampacity of " + limits.ampacityAmps().size() + " of the branches");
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

  private static String generator(DispatchableGenerator unit) {
    return site(unit)
        + span(unit.minKw(), unit.maxKw())
        + " kW"
        + bound(", ", unit.kva(), " kVA")
        + ", "
        + span(unit.costPerHour(unit.minKw()), unit.costPerHour(unit.maxKw()))
        + " per hour"
        + (unit.mustRun() ? ", must run" : "");
  }

  private static String storage(Storage unit) {
    Storage.BatteryState battery = unit.batteries().get(0);
    double eachKwh = unit.capacityKwh() * unit.share();
    return site(unit)
        + figure(unit.capacityKwh())
        + " kWh, "
        + span(-unit.maxChargeKw(), unit.maxDischargeKw())
        + " kW, "
        + figure(unit.kva())
        + " kVA, "
        + Field.word(unit.control())
        + ", "
        + Field.word(unit.mode())
        + ", charge from "
        + figure(battery.initialKwh() / eachKwh)
        + " to "
        + (battery.finalKwh().isPresent()
            ? figure(battery.finalKwh().getAsDouble() / eachKwh)
            : "any");
  }

  private static String renewable(Renewable unit) {
    return site(unit)
        + figure(unit.maxKw())
        + " kW times "
        + series(unit.available())
        + bound(", ", unit.kva().orElse(Double.POSITIVE_INFINITY), " kVA")
        + (unit.curtailable() ? ", curtailable" : "");
  }

  private static String switching(Switching switching) {
    if (switching.isFixed()) {
      return "fixed at " + switching.initial();
    }
    return switching.min()
        + " to "
        + switching.max()
        + ", starting at "
        + switching.initial()
        + (switching.maxMoves().isPresent()
            ? ", at most " + count(switching.maxMoves().getAsInt(), "move")
            : "");
  }

  private static String site(Device device) {
    return device.name()
        + " at bus "
        + device.site().bus()
        + " ("
        + SiteReader.letters(device.site().phases())
        + (device.site().delta() ? ", delta" : "")
        + "): ";
  }

  private static String series(TimeSeries series) {
    return span(series.min(), series.max()) + origin(series);
  }

  private static String origin(TimeSeries series) {
    return series.column().map(column -> " (column " + column + ")").orElse("");
  }

  private static String span(double min, double max) {
    return min == max ? figure(min) : figure(min) + " to " + figure(max);
  }

  private static String bound(String before, double value, String unit) {
    return Double.isInfinite(value) ? "" : before + figure(value) + unit;
  }
}
