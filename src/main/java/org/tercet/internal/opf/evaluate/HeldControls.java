package org.tercet.internal.opf.evaluate;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.powerflow.Diverged;
import org.tercet.internal.powerflow.OperatingPoint;
import org.tercet.internal.powerflow.control.LocalControls;
import org.tercet.internal.powerflow.control.Settled;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.powerflow.solve.PowerFlowSolver;
import org.tercet.internal.study.StudyModel;

/**
 * Each period's conditions, with the unlisted regulators and capacitors where their own controls
 * put them while the study's devices are idle. A period starts from the positions of the one
 * before.
 */
final class HeldControls {
  private final PowerFlowSolver flow;
  private final LocalControlStart start;
  private final List<Held> periods = new ArrayList<>();

  /** By all that a settling depends on, so that a like study need not repeat it. */
  private final Map<DoubleBuffer, Held> settlings = new HashMap<>();

  /** One period; {@code idle} is the power flow in which its controls settled, if there was one. */
  record Held(OperatingPoint point, @Nullable FlowSolution idle, List<String> notes) {}

  HeldControls(
      StudyModel study,
      StudyFlow studyFlow,
      LocalControlStart start,
      @Nullable HeldControls earlier) {
    this.start = start;
    flow = studyFlow.flow();
    LocalControls controls =
        LocalControls.except(flow, start.stuckTransformers(), start.stuckCapacitors());
    Map<DoubleBuffer, Held> known = earlier != null && fits(earlier) ? earlier.settlings : Map.of();
    Held held =
        new Held(
            flow.nominal().withTaps(start.taps()).withCapacitors(start.capacitors()),
            null,
            List.of());
    for (int t = 0; t < study.periods(); t++) {
      OperatingPoint point =
          studyFlow
              .conditions(t)
              .withTaps(held.point().taps())
              .withCapacitors(held.point().capacitors());
      if (controls.isEmpty()) {
        held = new Held(point, null, List.of());
      } else {
        point = studyFlow.apply(point, t, start.idle(study, t));
        DoubleBuffer key = key(point);
        Held same = known.get(key);
        held = same != null ? same : settle(controls, point, held.idle());
        settlings.put(key, held);
      }
      periods.add(held);
    }
  }

  private boolean fits(HeldControls earlier) {
    return flow.equals(earlier.flow)
        && start.stuckTransformers().equals(earlier.start.stuckTransformers())
        && start.stuckCapacitors().equals(earlier.start.stuckCapacitors());
  }

  private DoubleBuffer key(OperatingPoint point) {
    DoubleStream.Builder all = DoubleStream.builder().add(point.hour()).add(point.sourcePu(0));
    for (int load = 0; load < flow.network().loads().size(); load++) {
      all.add(point.loadKw(load)).add(point.loadKvar(load));
    }
    for (int unit = 0; unit < flow.network().generators().size(); unit++) {
      all.add(point.generatorKw(unit)).add(point.generatorKvar(unit));
    }
    for (int port = 0; port < flow.ports().size(); port++) {
      all.add(point.portKw(port));
    }
    Arrays.stream(point.taps()).forEach(all);
    Arrays.stream(point.capacitors()).forEach(all);
    return DoubleBuffer.wrap(all.build().toArray());
  }

  private static Held settle(
      LocalControls controls, OperatingPoint point, @Nullable FlowSolution near) {
    try {
      Settled settled = controls.settle(point, near);
      List<String> notes =
          settled.hunting().stream()
              .map(id -> "the control of " + id + " does not settle")
              .toList();
      return new Held(settled.solution().point(), settled.solution(), notes);
    } catch (Diverged diverged) {
      String note =
          "with devices idle the power flow diverges, so local controls stay where they were";
      return new Held(point, null, List.of(note));
    }
  }

  LocalControlStart start() {
    return start;
  }

  Held at(int period) {
    return periods.get(period);
  }

  /** Where the controls did not come to rest: each note with its periods, counted from 0. */
  Map<String, List<Integer>> notes() {
    Map<String, List<Integer>> numbers = new LinkedHashMap<>();
    for (int t = 0; t < periods.size(); t++) {
      for (String note : periods.get(t).notes()) {
        numbers.computeIfAbsent(note, key -> new ArrayList<>()).add(t);
      }
    }
    return numbers;
  }

  /** The same in words, with the first period numbered as given. */
  List<String> notes(int firstNumber) {
    List<String> notes = new ArrayList<>();
    notes()
        .forEach(
            (note, all) -> {
              String many = all.size() == 1 ? "" : all.size() + " periods from ";
              notes.add(note + " (" + many + "period " + (firstNumber + all.get(0)) + ")");
            });
    return notes;
  }
}
