package org.tercet.internal.output.summary;

import java.util.HashSet;
import java.util.Set;
import java.util.StringJoiner;
import org.tercet.internal.device.DeviceKind;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.Switching;
import org.tercet.internal.study.StudyModel;

/** What a schedule does, in a line for each kind of equipment. */
final class Activity {
  private Activity() {}

  /** A paragraph; empty if the study schedules nothing. */
  static String of(StudyModel study, DeviceSchedule schedule) {
    StringJoiner text = new StringJoiner("\n  ", "\nThe schedule:\n  ", "\n").setEmptyValue("");
    Set<DeviceKind> present = new HashSet<>();
    study.fleet().forEach((equipment, index) -> present.add(equipment.kind()));
    study.fleet().kinds().stream()
        .filter(present::contains)
        .forEach(kind -> kind.activity(study, schedule).ifPresent(text::add));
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
    return (moves.length() > 0 ? text.add(moves.toString()) : text).toString();
  }
}
