package org.tercet.internal.output.summary;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.tercet.internal.device.DeviceKind;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.Switching;
import org.tercet.internal.result.Result;
import org.tercet.internal.study.StudyModel;
import org.tercet.internal.text.Text;

/** What a schedule does, in a line for each kind of equipment. */
final class Activity {
  private static final int MOST_CURTAILED = 3;

  private Activity() {}

  /** A paragraph; empty if the study schedules nothing. */
  static String of(Result result) {
    StudyModel study = result.study();
    DeviceSchedule schedule = result.outcome().schedule();
    StringJoiner text = new StringJoiner("\n  ", "\nThe schedule:\n  ", "\n").setEmptyValue("");
    Set<DeviceKind> present = new HashSet<>();
    study.fleet().forEach((equipment, index) -> present.add(equipment.kind()));
    List<KindTotals> totals = KindTotals.of(study, schedule);
    for (DeviceKind kind : study.fleet().kinds()) {
      if (present.contains(kind)) {
        kind.activity(study, schedule).ifPresent(text::add);
      }
      totals.stream()
          .filter(of -> of.kind().equals(kind) && of.consumes())
          .forEach(
              of ->
                  text.add(
                      "  together they draw at most %s kW; unmanaged, as in the idle column, %s kW"
                          .formatted(
                              Text.fixed(of.peakKw(), 1), Text.fixed(of.unmanagedPeakKw(), 1))));
      totals.stream()
          .filter(of -> of.kind().equals(kind) && of.isFleet())
          .flatMap(of -> fleet(of).stream())
          .forEach(line -> text.add("  " + line));
    }
    StringJoiner moves = new StringJoiner(", ", "steps moved: ", "").setEmptyValue("");
    for (int s = 0; s < study.switched().size(); s++) {
      Switching switching = study.switched().get(s).switching();
      if (!switching.isFixed()) {
        String budget =
            switching.maxMoves().isPresent() ? " of " + switching.maxMoves().getAsInt() : "";
        moves.add(
            study.switched().get(s).name()
                + " "
                + Math.round(schedule.stepsMoved(s, switching.initial()))
                + budget);
      }
    }
    if (moves.length() > 0) {
      text.add(moves.toString());
    }
    Operations.of(result).ofLocalControls().ifPresent(text::add);
    return text.toString();
  }

  private static List<String> fleet(KindTotals totals) {
    KindTotals.Spread each = totals.energyEach();
    String spread =
        "%s of %s kW in all; each %s from %s to %s, median %s"
            .formatted(
                Text.count(totals.devices().size(), "device"),
                Text.fixed(totals.ratedKw(), 1),
                totals.consumes() ? "takes" : "gives",
                Text.fixed(each.least(), 1),
                Text.kwh(each.most()),
                Text.fixed(each.median(), 1));
    List<DeviceTotals> curtailed = totals.curtailed();
    String worst =
        curtailed.stream()
            .limit(MOST_CURTAILED)
            .map(
                one ->
                    "%s (%s kWh, %s%%)"
                        .formatted(
                            one.device().name(),
                            Text.rounded(one.curtailedKwh(), 3),
                            Text.rounded(one.curtailedPercent(), 2)))
            .collect(Collectors.joining(", "));
    return curtailed.isEmpty()
        ? List.of(spread)
        : List.of(spread, curtailed.size() + " curtailed, most of all " + worst);
  }
}
