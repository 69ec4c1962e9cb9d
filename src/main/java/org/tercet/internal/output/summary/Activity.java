package org.tercet.internal.output.summary;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.tercet.internal.device.Device;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.Switching;
import org.tercet.internal.device.generator.DispatchableGenerator;
import org.tercet.internal.device.renewable.Renewable;
import org.tercet.internal.device.storage.Storage;
import org.tercet.internal.output.csv.ScheduleTables;
import org.tercet.internal.study.StudyModel;
import org.tercet.internal.text.Text;

/** What a schedule does, in a line for each kind of equipment. */
final class Activity {
  private final StudyModel study;
  private final DeviceSchedule schedule;

  private Activity(StudyModel study, DeviceSchedule schedule) {
    this.study = study;
    this.schedule = schedule;
  }

  /** A paragraph; empty if the study schedules nothing. */
  static String of(StudyModel study, DeviceSchedule schedule) {
    List<String> lines = new Activity(study, schedule).lines();
    StringJoiner text = new StringJoiner("\n  ", "\nThe schedule:\n  ", "\n").setEmptyValue("");
    lines.forEach(text::add);
    return text.toString();
  }

  private List<String> lines() {
    List<String> lines = new ArrayList<>();
    if (!study.generators().isEmpty()) {
      String used = kwh(delivered(DispatchableGenerator.class, 1));
      lines.add("generators give " + used + ", with " + Text.count(starts(), "start"));
    }
    if (!study.storage().isEmpty()) {
      String charged = kwh(delivered(Storage.class, -1));
      lines.add("storage takes " + charged + " and gives " + kwh(delivered(Storage.class, 1)));
    }
    if (!study.renewables().isEmpty()) {
      double used = delivered(Renewable.class, 1);
      double available =
          energy(t -> study.renewables().stream().mapToDouble(r -> r.availableKw(t)).sum());
      lines.add("renewables give " + kwh(used) + ", with " + kwh(available - used) + " curtailed");
    }
    double shed = energy(t -> ScheduleTables.shedKw(study, schedule, t));
    if (shed > 1e-6) {
      lines.add(kwh(shed) + " of load is shed");
    }
    StringJoiner moves = new StringJoiner(", ", "steps moved: ", "").setEmptyValue("");
    for (int r = 0; r < study.regulators().size(); r++) {
      int index = r;
      Switching switching = study.regulators().get(r).switching();
      moves(moves, study.regulators().get(r).name(), switching, t -> schedule.at(t).taps()[index]);
    }
    for (int c = 0; c < study.capacitors().size(); c++) {
      int index = c;
      Switching switching = study.capacitors().get(c).switching();
      moves(
          moves,
          study.capacitors().get(c).name(),
          switching,
          t -> schedule.at(t).capacitorSteps()[index]);
    }
    if (moves.length() > 0) {
      lines.add(moves.toString());
    }
    return lines;
  }

  private void moves(StringJoiner out, String name, Switching switching, IntToDoubleFunction at) {
    if (!switching.isFixed()) {
      double steps = Math.abs(at.applyAsDouble(0) - switching.initial());
      for (int t = 1; t < study.periods(); t++) {
        steps += Math.abs(at.applyAsDouble(t) - at.applyAsDouble(t - 1));
      }
      String budget =
          switching.maxMoves().isPresent() ? " of " + switching.maxMoves().getAsInt() : "";
      out.add(name + " " + Math.round(steps) + budget);
    }
  }

  private int starts() {
    int starts = 0;
    for (int d = 0; d < study.devices().size(); d++) {
      if (study.devices().get(d) instanceof DispatchableGenerator unit) {
        boolean wasOn = unit.initial().on();
        for (int t = 0; t < study.periods(); t++) {
          starts += schedule.at(t).on()[d] && !wasOn ? 1 : 0;
          wasOn = schedule.at(t).on()[d];
        }
      }
    }
    return starts;
  }

  /** The energy that one kind of device gives, or with a sign of -1 takes, leg by leg. */
  private double delivered(Class<? extends Device> kind, int sign) {
    double kw = 0;
    for (int d = 0; d < study.devices().size(); d++) {
      for (int t = 0; t < study.periods() && kind.isInstance(study.devices().get(d)); t++) {
        for (double leg : schedule.at(t).kw()[d]) {
          kw += Math.max(0, sign * leg);
        }
      }
    }
    return kw * study.stepHours();
  }

  private double energy(IntToDoubleFunction kw) {
    return IntStream.range(0, study.periods()).mapToDouble(kw).sum() * study.stepHours();
  }

  private static String kwh(double energy) {
    return Text.fixed(energy, 1) + " kWh";
  }
}
