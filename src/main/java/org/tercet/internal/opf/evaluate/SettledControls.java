package org.tercet.internal.opf.evaluate;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.device.Dispatch;
import org.tercet.internal.powerflow.Diverged;
import org.tercet.internal.powerflow.OperatingPoint;
import org.tercet.internal.powerflow.control.LocalControls;
import org.tercet.internal.powerflow.control.Settled;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.powerflow.solve.PowerFlowSolver;
import org.tercet.internal.study.LocalControlMode;
import org.tercet.internal.study.StudyModel;

/**
 * Each period's conditions, with the unlisted regulators and capacitors where their own controls
 * put them under some dispatches. A period starts from the positions of the one before.
 */
public final class SettledControls {
  private final PowerFlowSolver flow;
  private final LocalControlStart start;
  final LocalControls controls;
  private final List<Held> periods = new ArrayList<>();

  /** By all that a settling depends on, so that a like study need not repeat it. */
  private final Map<DoubleBuffer, Held> settlings = new HashMap<>();

  /** One period, and how its controls settled, if it has any and they had a power flow. */
  record Held(OperatingPoint point, @Nullable Settled settled, List<String> notes) {
    @Nullable FlowSolution solution() {
      return settled == null ? null : settled.solution();
    }

    boolean hunts() {
      return settled != null && !settled.hunting().isEmpty();
    }
  }

  SettledControls(
      StudyModel study,
      StudyFlow studyFlow,
      LocalControlStart start,
      IntFunction<Dispatch> dispatches,
      @Nullable SettledControls earlier) {
    this.start = start;
    flow = studyFlow.flow();
    controls = LocalControls.except(flow, start.stuckTransformers(), start.stuckCapacitors());
    Map<DoubleBuffer, Held> known = earlier != null && fits(earlier) ? earlier.settlings : Map.of();
    Held held =
        new Held(
            flow.nominal().withTaps(start.taps()).withCapacitors(start.capacitors()),
            null,
            List.of());
    // A replay's clock stands still, so there a bank's dead time never runs out.
    boolean acting = study.localControls() == LocalControlMode.ACTING;
    Set<String> opened = acting ? openedSince(flow.nominal(), held.point()) : Set.of();
    for (int t = 0; t < study.periods(); t++) {
      OperatingPoint point =
          studyFlow
              .conditions(t)
              .withTaps(held.point().taps())
              .withCapacitors(held.point().capacitors());
      if (controls.isEmpty()) {
        held = new Held(point, null, List.of());
      } else {
        point = studyFlow.apply(point, t, dispatches.apply(t));
        DoubleBuffer key = key(point, opened);
        Held same = known.get(key);
        held = same != null ? same : settle(controls, point, held.solution(), opened);
        settlings.put(key, held);
        Settled settled = held.settled();
        opened = acting && settled != null ? settled.opened() : opened;
      }
      periods.add(held);
    }
  }

  private boolean fits(SettledControls earlier) {
    return flow.equals(earlier.flow)
        && start.stuckTransformers().equals(earlier.start.stuckTransformers())
        && start.stuckCapacitors().equals(earlier.start.stuckCapacitors());
  }

  private Set<String> openedSince(OperatingPoint before, OperatingPoint now) {
    return IntStream.range(0, flow.network().capacitors().size())
        .filter(
            bank ->
                (before.capacitor(bank) > 0 && now.capacitor(bank) == 0)
                    || start.openedBanks().contains(flow.network().capacitors().get(bank).id()))
        .mapToObj(bank -> flow.network().capacitors().get(bank).id())
        .collect(Collectors.toSet());
  }

  private DoubleBuffer key(OperatingPoint point, Set<String> opened) {
    DoubleStream.Builder all = DoubleStream.builder().add(point.hour()).add(point.sourcePu(0));
    for (int load = 0; load < flow.network().loads().size(); load++) {
      all.add(point.loadKw(load)).add(point.loadKvar(load)).add(point.shed(load));
    }
    for (int unit = 0; unit < flow.network().generators().size(); unit++) {
      all.add(point.generatorKw(unit)).add(point.generatorKvar(unit));
    }
    for (int port = 0; port < flow.ports().size(); port++) {
      all.add(point.portKw(port)).add(point.portKvar(port));
    }
    Arrays.stream(point.taps()).forEach(all);
    Arrays.stream(point.capacitors()).forEach(all);
    flow.network().capacitors().forEach(bank -> all.add(opened.contains(bank.id()) ? 1 : 0));
    return DoubleBuffer.wrap(all.build().toArray());
  }

  private static Held settle(
      LocalControls controls,
      OperatingPoint point,
      @Nullable FlowSolution near,
      Set<String> opened) {
    try {
      Settled settled = controls.settle(point, near, PowerFlowSolver.DEFAULT_TOLERANCE_PU, opened);
      List<String> notes =
          settled.hunting().stream()
              .map(id -> "the control of " + id + " does not settle")
              .toList();
      return new Held(settled.solution().point(), settled, notes);
    } catch (Diverged diverged) {
      String note = "the power flow diverges, so local controls stay where they were";
      return new Held(point, null, List.of(note));
    }
  }

  public LocalControlStart start() {
    return start;
  }

  /** Where a period leaves the controls for the next. */
  public LocalControlStart after(int period) {
    Held last = periods.get(period);
    Settled settled = last.settled();
    return new LocalControlStart(
        last.point().taps(),
        last.point().capacitors(),
        start.stuckTransformers(),
        start.stuckCapacitors(),
        start.listed(),
        settled == null ? start.openedBanks() : settled.opened());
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

  /** Such notes in words, with the first period numbered as given. */
  static List<String> inWords(Map<String, List<Integer>> byNote, int firstNumber) {
    List<String> notes = new ArrayList<>();
    byNote.forEach(
        (note, all) -> {
          String many = all.size() == 1 ? "" : all.size() + " periods from ";
          notes.add(note + " (" + many + "period " + (firstNumber + all.get(0)) + ")");
        });
    return notes;
  }

  /** Whether no control hunts, or else hunting does not matter because they are held. */
  public boolean areAtRest(boolean acting) {
    return !acting || periods.stream().noneMatch(Held::hunts);
  }
}
