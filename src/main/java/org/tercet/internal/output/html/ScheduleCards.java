package org.tercet.internal.output.html;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.tercet.internal.device.Device;
import org.tercet.internal.device.Dispatch;
import org.tercet.internal.device.EnergyStore;
import org.tercet.internal.device.PowerKind;
import org.tercet.internal.output.summary.Operations;
import org.tercet.internal.result.Outcome;
import org.tercet.internal.result.Result;
import org.tercet.internal.result.SwitchPosition;
import org.tercet.internal.study.StudyModel;
import org.tercet.internal.text.Text;

/** The cards that show what a study's equipment does over its horizon. */
final class ScheduleCards {
  /** More devices than this on one chart cannot be told apart, so they get a menu. */
  private static final int MAX_OVERLAID = 6;

  /** Each takes about half a kilobyte of the page. */
  private static final int MAX_CHARTED = 10_000;

  private static final List<Ink> KIND_INKS = List.of(Ink.WINE, Ink.SKY, Ink.AMBER, Ink.INDIGO);

  private final StudyModel study;
  private final Outcome outcome;
  private final Operations operations;
  private final Optional<Outcome> idle;
  private final List<List<SwitchPosition>> positions;

  ScheduleCards(Result result) {
    study = result.study();
    outcome = result.outcome();
    idle = result.idle().get();
    operations = Operations.of(result);
    positions =
        IntStream.range(0, study.periods()).mapToObj(t -> SwitchPosition.of(result, t)).toList();
  }

  /** Charts over time; for a single period, tables. */
  List<Card> all() {
    Card taps = switching("regulator", "Regulator taps", "Tap (steps from neutral)");
    Card capacitors = switching("capacitor", "Capacitor steps", "Steps closed");
    if (study.periods() == 1) {
      return List.of(setpoints(), taps, capacitors, operations());
    }
    int[] every = IntStream.range(0, study.devices().size()).toArray();
    return List.of(
        dispatch(),
        energy("Stored energy by phase", every).note("All batteries together."),
        reactive("Reactive power by phase", every)
            .note("All devices together; positive into the network."),
        eachDevice(),
        taps,
        capacitors,
        operations());
  }

  /** Where the power comes from, against its price. */
  Card dispatch() {
    Chart chart = chart("Dispatch against price", "Active power (kW)");
    chart.add(Trace.bars("Grid", Ink.GREY, series(t -> outcome.flows().get(t).importKw())));
    addKinds(chart, false);
    addKinds(chart, true);
    double[] shed = series(t -> at(t).shedKw(study, t));
    if (PhaseTotals.isUsed(shed)) {
      chart.add(Trace.bars("Load shed", Ink.ROSE, shed));
    }
    if (idle.isPresent() && !study.devices().isEmpty()) {
      chart.add(
          Trace.steps(
              "Grid when idle", Ink.SLATE, series(t -> idle.get().flows().get(t).importKw())));
    }
    double[] price = series(t -> study.grid().marginalPrice(t, outcome.flows().get(t).importKw()));
    if (Arrays.stream(price).anyMatch(each -> each != 0)) {
      chart
          .rightAxis("Price (currency/kWh)")
          .add(Trace.steps("Price (right)", Ink.BLACK, price).onRight());
    }
    return chart.note("Supply stacks upwards; charging and export stack downwards.").wide();
  }

  /** Kinds that store energy are drawn last, at the ends of the stacks. */
  private void addKinds(Chart chart, boolean stores) {
    List<PowerKind> kinds = study.fleet().powerKinds();
    for (int k = 0; k < kinds.size(); k++) {
      int[] devices = study.fleet().indicesOf(kinds.get(k));
      if (devices.length > 0
          && (study.devices().get(devices[0]) instanceof EnergyStore) == stores) {
        chart.add(
            Trace.bars(
                kinds.get(k).title(),
                KIND_INKS.get(k % KIND_INKS.size()),
                series(t -> outcome.schedule().totalKw(devices, t))));
      }
    }
  }

  private Chart active(String title, int device) {
    PhaseTotals totals = new PhaseTotals();
    totals.add(study.devices().get(device), leg -> series(t -> at(t).kw()[device][leg]));
    return totals.addTo(chart(title, "Active power (kW)"), Trace::steps);
  }

  private Chart reactive(String title, int... devices) {
    PhaseTotals totals = new PhaseTotals();
    for (int device : devices) {
      totals.add(study.devices().get(device), leg -> series(t -> at(t).kvar()[device][leg]));
    }
    Chart chart = chart(title, "Reactive power (kvar)");
    return totals.isUsed() ? totals.addTo(chart, Trace::steps) : chart;
  }

  private Chart energy(String title, int... devices) {
    PhaseTotals totals = new PhaseTotals();
    for (int device : devices) {
      if (study.devices().get(device) instanceof EnergyStore store) {
        totals.add(
            store, leg -> store.legEnergyKwh(outcome.schedule(), device, leg, study.stepHours()));
      }
    }
    return totals.addTo(chart(title, "Stored energy (kWh)"), Trace::line);
  }

  private Card eachDevice() {
    ChartMenu choice = new ChartMenu("Each device", "Device");
    for (int index = 0; index < Math.min(MAX_CHARTED, study.devices().size()); index++) {
      Device device = study.devices().get(index);
      choice.add(
          device.name() + " at " + device.site().bus(),
          active("Active power", index),
          reactive("Reactive power", index),
          energy("Stored energy", index));
    }
    return choice
        .note(
            study.devices().size() > MAX_CHARTED
                ? "The first " + PageNumbers.text(MAX_CHARTED) + "; setpoints.csv has them all."
                : "")
        .wide();
  }

  private Card switching(String kind, String title, String axis) {
    if (!anythingMoves()) {
      Table table = new Table(title, "Device", axis).compact();
      positions.get(0).stream()
          .filter(one -> one.kind().equals(kind))
          .forEach(one -> table.row(one.device(), one.steps()));
      return table.note(study.periods() > 1 ? "The same in every period." : "");
    }
    List<SwitchPosition> first = positions.get(0);
    int[] places =
        IntStream.range(0, first.size()).filter(i -> first.get(i).kind().equals(kind)).toArray();
    if (places.length <= MAX_OVERLAID) {
      return positionsOf(places, chart(title, axis));
    }
    ChartMenu choice = new ChartMenu(title, "Devices");
    for (int from = 0; from < places.length; from += MAX_OVERLAID) {
      int[] some = Arrays.copyOfRange(places, from, Math.min(places.length, from + MAX_OVERLAID));
      String name =
          first.get(some[0]).device() + " to " + first.get(some[some.length - 1]).device();
      choice.add(name, positionsOf(some, chart("", axis)));
    }
    return choice;
  }

  /** Capacitors have so few positions that their lines would hide each other, so they stack. */
  private Chart positionsOf(int[] places, Chart chart) {
    for (int place : places) {
      SwitchPosition first = positions.get(0).get(place);
      double[] steps = series(t -> positions.get(t).get(place).steps());
      Trace.Drawing drawing = first.kind().equals("capacitor") ? Trace::bars : Trace::steps;
      chart.add(drawing.of(first.device(), Ink.other(chart.traceCount()), steps));
    }
    return chart.wholeY();
  }

  private Card operations() {
    Table table = new Table("Operations", "Device", "Kind", "Moved by", "Steps").compact();
    operations.counters().stream()
        .filter(each -> each.steps() > 0)
        .sorted(Comparator.comparingLong(each -> -each.steps()))
        .forEach(
            each ->
                table.row(
                    each.device(),
                    Text.capitalised(each.kind()),
                    each.scheduled() ? "the schedule" : "its own control",
                    each.steps()));
    return table.note("Steps moved over the horizon, counted from the positions before it.");
  }

  private Card setpoints() {
    Table table = new Table("Setpoints", "Device", "Kind", "Bus", "P (kW)", "Q (kvar)");
    var flow = outcome.flows().get(0);
    String source = study.network().source().terminals().get(0).bus();
    table.row(
        "Grid",
        "Source",
        source,
        Table.fixed(flow.importKw(), 2),
        Table.fixed(flow.importKvar(), 2));
    for (int index = 0; index < study.devices().size(); index++) {
      Device device = study.devices().get(index);
      table.row(
          device.name(),
          Text.capitalised(device.kind().noun()),
          device.site().bus(),
          Table.fixed(at(0).totalKw(index), 2),
          Table.fixed(at(0).totalKvar(index), 2));
    }
    return table.note("Totals over the phases; positive into the network.");
  }

  private boolean anythingMoves() {
    for (List<SwitchPosition> period : positions) {
      for (int index = 0; index < period.size(); index++) {
        if (period.get(index).steps() != positions.get(0).get(index).steps()) {
          return true;
        }
      }
    }
    return false;
  }

  private Dispatch at(int period) {
    return outcome.schedule().at(period);
  }

  private double[] series(IntToDoubleFunction value) {
    double[] values = new double[study.periods()];
    Arrays.setAll(values, value);
    return values;
  }

  private Chart chart(String title, String axis) {
    return Chart.overTime(title, axis, study);
  }
}
