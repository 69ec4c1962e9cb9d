package org.tercet.internal.output.html;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.output.summary.DeviceTotals;
import org.tercet.internal.output.summary.KindTotals;
import org.tercet.internal.study.StudyModel;

/** The cards that speak of many devices at once: totals, spread, and who is curtailed most. */
final class FleetCards {
  private static final int MOST_CURTAILED = 100;

  private final StudyModel study;
  private final DeviceSchedule schedule;
  private final List<KindTotals> kinds;

  FleetCards(StudyModel study, DeviceSchedule schedule) {
    this.study = study;
    this.schedule = schedule;
    kinds = KindTotals.of(study, schedule);
  }

  /** For each kind that draws power when left alone. */
  List<Card> managedBesideUnmanaged() {
    return kinds.stream()
        .filter(of -> of.consumes() && study.periods() > 1)
        .map(
            of ->
                Chart.overTime(
                        of.kind().title() + ": managed and unmanaged", "Power drawn (kW)", study)
                    .add(Trace.bars("Managed", Ink.SKY, of.drawnKw()))
                    .add(Trace.steps("Unmanaged", Ink.SLATE, of.unmanagedKw()))
                    .note(
                        "Unmanaged, each car charges at full power on arrival, as in every idle figure on this page.")
                    .wide())
        .toList();
  }

  /** None if the study has only a few devices of each kind. */
  List<Card> all() {
    List<KindTotals> fleets = kinds.stream().filter(KindTotals::isFleet).toList();
    if (fleets.isEmpty()) {
      return List.of();
    }
    List<Card> cards = new ArrayList<>(List.of(totals()));
    if (study.periods() > 1) {
      fleets.forEach(fleet -> cards.add(spread(fleet)));
    }
    cards.add(mostCurtailed());
    cards.add(curtailedShares());
    return cards;
  }

  private Card totals() {
    Table table =
        new Table(
            "Totals by kind",
            "Kind",
            "Devices",
            "Rated (kW)",
            "Gives (kWh)",
            "Takes (kWh)",
            "Curtailed (kWh)",
            "Least each (kWh)",
            "Median (kWh)",
            "Most (kWh)");
    for (KindTotals of : kinds) {
      KindTotals.Spread each = of.energyEach();
      List<Object> row = new ArrayList<>(List.of(of.kind().title(), of.devices().size()));
      DoubleStream.of(
              of.ratedKw(),
              of.sum(DeviceTotals::givenKwh),
              of.sum(DeviceTotals::takenKwh),
              of.sum(DeviceTotals::curtailedKwh),
              each.least(),
              each.median(),
              each.most())
          .forEach(value -> row.add(Table.fixed(value, 1)));
      table.row(row);
    }
    return table
        .note("The last three are of the energy that one device gives, or that one charger takes.")
        .wide();
  }

  private Card spread(KindTotals fleet) {
    List<KindTotals.Spread> spreads =
        IntStream.range(0, study.periods())
            .mapToObj(
                t ->
                    KindTotals.Spread.of(
                        fleet.devices().stream().mapToDouble(one -> percentOfRating(one, t))))
            .toList();
    return Chart.overTime(
            fleet.kind().title() + ": spread of power", "Active power (% of rating)", study)
        .add(
            Trace.band(
                "Lowest to highest",
                Ink.SKY,
                spreads.stream().mapToDouble(KindTotals.Spread::least).toArray(),
                spreads.stream().mapToDouble(KindTotals.Spread::most).toArray()))
        .add(
            Trace.steps(
                "Median",
                Ink.INDIGO,
                spreads.stream().mapToDouble(KindTotals.Spread::median).toArray()))
        .note(
            "Over "
                + PageNumbers.text(fleet.devices().size())
                + " devices; positive into the network.");
  }

  private double percentOfRating(DeviceTotals one, int period) {
    double ratedKw = one.device().ratedKw();
    return ratedKw > 0 ? 100 * schedule.at(period).totalKw(one.index()) / ratedKw : 0;
  }

  private Card mostCurtailed() {
    Table table =
        new Table(
                "Curtailed most",
                "Device",
                "Bus",
                "Available (kWh)",
                "Curtailed (kWh)",
                "Share (%)")
            .limitedTo(MOST_CURTAILED);
    for (KindTotals of : kinds) {
      for (DeviceTotals one : of.curtailed()) {
        table.row(
            one.device().name(),
            one.device().site().bus(),
            Table.fixed(one.availableKwh(), 2),
            Table.fixed(one.curtailedKwh(), 2),
            Table.fixed(one.curtailedPercent(), 1));
      }
    }
    return table;
  }

  private Card curtailedShares() {
    double[] percents =
        kinds.stream()
            .filter(of -> !of.curtailed().isEmpty())
            .flatMap(of -> of.devices().stream())
            .mapToDouble(DeviceTotals::curtailedPercent)
            .toArray();
    return new Histogram()
        .add("Devices", Ink.AMBER, percents)
        .chart(
            "How curtailment is shared",
            "Curtailed (% of the device's available energy)",
            "Share of the devices (%)");
  }
}
