package org.tercet.internal.output.summary;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.tercet.internal.limit.LimitKind;
import org.tercet.internal.limit.LimitValue;
import org.tercet.internal.result.LimitDiagnosis;
import org.tercet.internal.text.Text;

/** Limits that are broken, in plain words. */
public final class Explanation {
  private static final int MOST_PLACES = 4;
  private static final int MOST_HELPERS = 5;

  private Explanation() {}

  /** For the worst places: which limit, when, by how much, and what stops each device helping. */
  public static List<String> of(List<LimitDiagnosis> diagnoses, PeriodNames periods) {
    List<String> lines = new ArrayList<>();
    Set<String> causes = new HashSet<>();
    for (LimitDiagnosis diagnosis : diagnoses.subList(0, Math.min(MOST_PLACES, diagnoses.size()))) {
      LimitValue worst = diagnosis.worst();
      String unit = worst.limit().unit().equals("%") ? "%" : " " + worst.limit().unit();
      lines.add(
          worst.limit().quantity()
              + " at "
              + worst.where()
              + (worst.limit() == LimitKind.MIN_VOLTAGE ? " is below " : " is above ")
              + (Text.rounded(worst.bound(), 6) + unit)
              + (" in " + periods.all(diagnosis.periods()) + "."));
      lines.add(
          ("  In "
                  + periods.one(worst.period())
                  + " it is "
                  + Text.rounded(worst.value(), 6)
                  + unit)
              + (", which misses by " + Text.rounded(worst.excess(), 3) + unit + "."));
      diagnosis
          .cause()
          .ifPresent(
              cause -> lines.add(causes.add(cause) ? "  " + cause : "  The cause is as above."));
      if (diagnosis.cause().isEmpty() || !diagnosis.remedies().isEmpty()) {
        lines.addAll(helpers(diagnosis.remedies()));
      }
    }
    if (diagnoses.size() > MOST_PLACES) {
      lines.add(
          "Limits are broken at "
              + Text.count(diagnoses.size() - MOST_PLACES, "more place")
              + "; summary.json lists them all.");
    }
    if (causes.isEmpty()) {
      firstCause(diagnoses).ifPresent(cause -> lines.add("  " + cause));
    }
    return lines;
  }

  /** The worst place whose cause is known, with that cause. */
  public static Optional<String> firstCause(List<LimitDiagnosis> diagnoses) {
    return diagnoses.stream()
        .flatMap(
            each -> each.cause().map(cause -> "At " + each.worst().where() + ": " + cause).stream())
        .findFirst();
  }

  /** Devices that are stopped from the same help in the same way share a line. */
  private static List<String> helpers(List<LimitDiagnosis.Remedy> helpers) {
    if (helpers.isEmpty()) {
      return List.of("  Nothing that the study schedules can ease it in that period.");
    }
    Map<String, List<String>> names = new LinkedHashMap<>();
    for (LimitDiagnosis.Remedy helper : helpers) {
      String why = " " + helper.predicate() + ".";
      names.computeIfAbsent(why, key -> new ArrayList<>()).add(helper.name());
    }
    return names.entrySet().stream()
        .limit(MOST_HELPERS)
        .map(line -> "  " + String.join(", ", line.getValue()) + line.getKey())
        .toList();
  }
}
