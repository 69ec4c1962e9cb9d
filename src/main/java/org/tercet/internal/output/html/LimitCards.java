package org.tercet.internal.output.html;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.tercet.internal.device.Device;
import org.tercet.internal.limit.LimitValue;
import org.tercet.internal.output.summary.PeriodNames;
import org.tercet.internal.result.LimitDiagnosis;
import org.tercet.internal.result.Outcome;
import org.tercet.internal.study.StudyModel;
import org.tercet.internal.text.Text;

/** The cards that say which limits are broken, and which hold a schedule back. */
final class LimitCards {

  private static final int MAX_ROWS = 200;
  private static final int MAX_HELPERS = 3;

  /** Beyond this, the devices that meet one rating share a row. */
  private static final int MAX_RATINGS = 60;

  private record Binding(String limit, String where, List<Integer> periods) {}

  private final StudyModel study;
  private final Outcome outcome;
  private final int ratingCount;
  private final List<Binding> network = new ArrayList<>();
  private final List<Binding> devices = new ArrayList<>();

  LimitCards(StudyModel study, Outcome outcome) {
    this.study = study;
    this.outcome = outcome;
    Map<String, Binding> byPlace = new LinkedHashMap<>();
    for (LimitValue reading : outcome.binding()) {
      String limit = reading.limit().title();
      byPlace
          .computeIfAbsent(
              limit + reading.where(),
              key -> new Binding(limit, reading.where(), new ArrayList<>()))
          .periods()
          .add(reading.period());
    }
    network.addAll(byPlace.values());
    network.sort(Comparator.comparingInt(binding -> -binding.periods().size()));
    Map<String, List<Binding>> byRating = new LinkedHashMap<>();
    for (int d = 0; d < study.devices().size(); d++) {
      Device device = study.devices().get(d);
      device
          .ratingsMet(outcome.schedule(), d, study.stepHours())
          .forEach((rating, isMet) -> add(rating, device, isMet));
    }
    ratingCount = devices.size();
    if (ratingCount > MAX_RATINGS) {
      devices.forEach(
          one -> byRating.computeIfAbsent(one.limit(), key -> new ArrayList<>()).add(one));
      devices.clear();
      byRating.forEach(
          (rating, all) ->
              devices.add(
                  new Binding(
                      rating,
                      Text.count(all.size(), "device"),
                      all.stream()
                          .flatMap(one -> one.periods().stream())
                          .distinct()
                          .sorted()
                          .toList())));
    }
  }

  /** What binds in the network, in a sentence. */
  String summary() {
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
  Card binding() {
    Table table = new Table("What binds", "Limit", "Where", "When").limitedTo(MAX_ROWS);
    for (List<Binding> bindings : List.of(network, devices)) {
      bindings.forEach(
          one -> table.row(one.limit(), one.where(), PeriodNames.of(study).all(one.periods())));
    }
    return table
        .compact()
        .note(
            "Just met: "
                + Text.count(network.size(), "limit")
                + " of the network, then "
                + Text.count(ratingCount, "rating")
                + " of the devices.");
  }

  /** Where limits are broken, and why nothing more can be done. */
  Card broken(List<LimitDiagnosis> diagnoses) {
    Table table =
        new Table("Broken limits", "Limit", "Where", "When", "Worst", "Bound", "What was found")
            .limitedTo(MAX_ROWS);
    for (LimitDiagnosis diagnosis : diagnoses) {
      LimitValue worst = diagnosis.worst();
      List<String> why = new ArrayList<>(diagnosis.cause().stream().toList());
      diagnosis.remedies().stream()
          .limit(MAX_HELPERS)
          .forEach(helper -> why.add(helper.name() + " " + helper.predicate()));
      if (diagnosis.examined() && diagnosis.remedies().isEmpty()) {
        why.add("Nothing that the study schedules can ease it in the worst period");
      }
      table.row(
          worst.limit().title(),
          worst.where(),
          PeriodNames.of(study).all(diagnosis.periods()),
          new Table.Shown(worst.value(), PageWords.amount(worst.value(), worst.limit())),
          new Table.Shown(worst.bound(), PageWords.amount(worst.bound(), worst.limit())),
          String.join("\n", why));
    }
    return table.wide();
  }

  private void add(String limit, Device device, IntPredicate isMet) {
    List<Integer> periods = IntStream.range(0, study.periods()).filter(isMet).boxed().toList();
    if (!periods.isEmpty()) {
      devices.add(new Binding(limit, device.name(), periods));
    }
  }
}
