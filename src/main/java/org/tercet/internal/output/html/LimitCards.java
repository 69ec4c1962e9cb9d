package org.tercet.internal.output.html;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tercet.internal.device.Device;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.generator.DispatchableGenerator;
import org.tercet.internal.device.storage.Storage;
import org.tercet.internal.limit.LimitValue;
import org.tercet.internal.result.LimitDiagnosis;
import org.tercet.internal.result.Outcome;
import org.tercet.internal.study.StudyModel;
import org.tercet.internal.text.Text;

/** The cards that say which limits are broken, and which hold a schedule back. */
public final class LimitCards {
  /** Within this share of a rating, a device counts as at it. */
  private static final double NEAR = 1e-4;

  private static final int MAX_ROWS = 200;
  private static final int MAX_HELPERS = 3;

  private record Binding(String limit, String where, List<Integer> periods) {}

  private final StudyModel study;
  private final Outcome outcome;
  private final List<Binding> network = new ArrayList<>();
  private final List<Binding> devices = new ArrayList<>();

  public LimitCards(StudyModel study, Outcome outcome) {
    this.study = study;
    this.outcome = outcome;
    Map<String, Binding> byPlace = new LinkedHashMap<>();
    for (LimitValue reading : outcome.binding()) {
      String limit = PageWords.name(reading.limit());
      byPlace
          .computeIfAbsent(
              limit + reading.where(),
              key -> new Binding(limit, reading.where(), new ArrayList<>()))
          .periods()
          .add(reading.period());
    }
    network.addAll(byPlace.values());
    network.sort(Comparator.comparingInt(binding -> -binding.periods().size()));
    for (int device = 0; device < study.devices().size(); device++) {
      findRatingsMet(study.devices().get(device), device);
    }
  }

  /** What binds in the network, in a sentence. */
  public String summary() {
    if (!outcome.violations().isEmpty()) {
      return "Limits are broken " + Text.count(outcome.violations().size(), "time") + ".";
    }
    if (network.isEmpty()) {
      return "No limit of the network binds.";
    }
    Binding most = network.get(0);
    return "What binds most is the "
        + most.limit().toLowerCase(Locale.ROOT)
        + " at "
        + most.where()
        + ", in "
        + PageNumbers.text(most.periods().size())
        + " of "
        + Text.count(study.periods(), "period")
        + ".";
  }

  /** The limits that are just met: the network's, then the devices' own. */
  public Card binding() {
    Table table = new Table("What binds", "Limit", "Where", "When").limitedTo(MAX_ROWS);
    for (List<Binding> bindings : List.of(network, devices)) {
      bindings.forEach(one -> table.row(one.limit(), one.where(), Text.periods(one.periods())));
    }
    return table
        .compact()
        .note(
            "Just met: "
                + Text.count(network.size(), "limit")
                + " of the network, then "
                + Text.count(devices.size(), "rating")
                + " of the devices.");
  }

  /** Where limits are broken, and why nothing more can be done. */
  public Card broken(List<LimitDiagnosis> diagnoses) {
    Table table =
        new Table(
                "Broken limits",
                "Limit",
                "Where",
                "When",
                "Worst",
                "Bound",
                "Why the devices cannot cure it")
            .limitedTo(MAX_ROWS);
    for (LimitDiagnosis diagnosis : diagnoses) {
      LimitValue worst = diagnosis.worst();
      String helpers =
          diagnosis.helpers().stream()
              .limit(MAX_HELPERS)
              .map(helper -> helper.name() + " cannot " + helper.help() + ": " + helper.obstacle())
              .collect(Collectors.joining("\n"));
      table.row(
          PageWords.name(worst.limit()),
          worst.where(),
          Text.periods(diagnosis.periods()),
          new Table.Shown(worst.value(), PageWords.amount(worst.value(), worst.limit())),
          new Table.Shown(worst.bound(), PageWords.amount(worst.bound(), worst.limit())),
          helpers.isEmpty() ? "Nothing that the study schedules can ease it" : helpers);
    }
    return table.wide();
  }

  private void findRatingsMet(Device device, int index) {
    DeviceSchedule schedule = outcome.schedule();
    if (device instanceof DispatchableGenerator generator) {
      add("Maximum power", device, t -> reaches(schedule.at(t).totalKw(index), generator.maxKw()));
    }
    if (device instanceof Storage storage) {
      int batteries = storage.batteries().size();
      double fullKwh = storage.capacityKwh() * storage.share();
      List<double[]> kwh =
          IntStream.range(0, batteries).mapToObj(b -> schedule.energyKwh(study, index, b)).toList();
      add(
          "Highest charge",
          device,
          t -> kwh.stream().anyMatch(e -> e[t] >= (storage.maxSoc() - NEAR) * fullKwh));
      add(
          "Lowest charge",
          device,
          t -> kwh.stream().anyMatch(e -> e[t] <= (storage.minSoc() + NEAR) * fullKwh));
      add("Maximum power", device, t -> isAtFullPower(storage, index, t));
      add("Converter's kVA", device, t -> isAtFullKva(storage, index, t));
    }
  }

  private boolean isAtFullPower(Storage storage, int index, int period) {
    for (int battery = 0; battery < storage.batteries().size(); battery++) {
      double kw =
          outcome.schedule().at(period).batteryKw(storage, index, battery) / storage.share();
      if (reaches(kw, storage.maxDischargeKw()) || reaches(-kw, storage.maxChargeKw())) {
        return true;
      }
    }
    return false;
  }

  private boolean isAtFullKva(Storage storage, int index, int period) {
    double[] kw = outcome.schedule().at(period).kw()[index];
    double[] kvar = outcome.schedule().at(period).kvar()[index];
    return IntStream.range(0, kw.length)
        .anyMatch(leg -> reaches(kw.length * Math.hypot(kw[leg], kvar[leg]), storage.kva()));
  }

  private static boolean reaches(double value, double rating) {
    return rating > 0 && value >= (1 - NEAR) * rating;
  }

  private void add(String limit, Device device, IntPredicate isMet) {
    List<Integer> periods = IntStream.range(0, study.periods()).filter(isMet).boxed().toList();
    if (!periods.isEmpty()) {
      devices.add(new Binding(limit, device.name(), periods));
    }
  }
}
