package org.tercet.internal.job.redispatch.horizon;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.tercet.internal.device.Dispatch;
import org.tercet.internal.device.SwitchedDevice;
import org.tercet.internal.device.Switching;
import org.tercet.internal.network.Capacitor;
import org.tercet.internal.network.Element;
import org.tercet.internal.network.Network;
import org.tercet.internal.network.Tap;
import org.tercet.internal.network.Transformer;
import org.tercet.internal.opf.evaluate.LocalControlStart;
import org.tercet.internal.powerflow.OperatingPoint;
import org.tercet.internal.study.StudyModel;

/**
 * A regulator or capacitor, as lines name it.
 *
 * @param index among the study's switched devices if it is listed, else the network's
 * @param min the lowest position that can be measured, which the study's range may not reach
 * @param rules the study's; for an unlisted one, no limits
 */
public record StepDevice(
    String name, StepKind kind, int index, int min, int max, double initial, Switching rules) {
  /** Who moves it: the study, or else its own control. */
  enum StepKind {
    LISTED,
    TAP,
    BANK
  }

  /** The study's regulators, the transformers that a control moves, and all capacitors. */
  public static List<StepDevice> all(StudyModel study) {
    List<StepDevice> all = new ArrayList<>();
    LocalControlStart start = LocalControlStart.of(study);
    addRegulators(study, start, all);
    Set<String> taken = new HashSet<>();
    all.forEach(regulator -> taken.add(regulator.name));
    List<String> listed =
        study.switched().stream().map(each -> String.join(" ", each.capacitors())).toList();
    List<Capacitor> banks = study.network().capacitors();
    for (int i = 0; i < banks.size(); i++) {
      Capacitor bank = banks.get(i);
      String name = taken.contains(bank.name()) ? bank.id() : bank.name();
      int c = listed.indexOf(bank.name());
      int steps = bank.steps().size();
      all.add(
          c < 0
              ? unlisted(name, StepKind.BANK, i, 0, steps, start.capacitors()[i])
              : listed(name, c, 0, steps, study.switched().get(c).switching()));
    }
    return List.copyOf(all);
  }

  private static void addRegulators(
      StudyModel study, LocalControlStart start, List<StepDevice> all) {
    List<Transformer> transformers = study.network().transformers();
    for (int r = 0; r < study.switched().size(); r++) {
      SwitchedDevice regulator = study.switched().get(r);
      if (!regulator.capacitors().isEmpty()) {
        continue;
      }
      Tap tap =
          transformers.stream()
              .filter(unit -> regulator.transformers().contains(unit.name()))
              .map(Transformer::tap)
              .findFirst()
              .orElse(Tap.STANDARD);
      all.add(
          listed(regulator.name(), r, tap.minPosition(), tap.maxPosition(), regulator.switching()));
    }
    Set<String> controlled = new HashSet<>();
    study.network().regulatorControls().forEach(control -> controlled.add(control.transformer()));
    for (int i = 0; i < transformers.size(); i++) {
      String name = transformers.get(i).name();
      Tap tap = transformers.get(i).tap();
      if (controlled.contains(name)) {
        all.add(
            unlisted(name, StepKind.TAP, i, tap.minPosition(), tap.maxPosition(), start.taps()[i]));
      }
    }
  }

  private static StepDevice listed(String name, int index, int min, int max, Switching rules) {
    return new StepDevice(
        name,
        StepKind.LISTED,
        index,
        Math.min(min, rules.min()),
        Math.max(max, rules.max()),
        rules.initial(),
        rules);
  }

  private static StepDevice unlisted(
      String name, StepKind kind, int index, int min, int max, double initial) {
    return new StepDevice(
        name, kind, index, min, max, initial, new Switching(min, max, 0, OptionalInt.empty(), 0));
  }

  /** The feeder's element that it moves, if there is one. */
  Optional<? extends Element> element(StudyModel study) {
    Network network = study.network();
    return switch (kind) {
      case TAP -> Optional.of(network.transformers().get(index));
      case BANK -> Optional.of(network.capacitors().get(index));
      case LISTED -> {
        SwitchedDevice listed = study.switched().get(index);
        yield Stream.concat(
                listed.transformers().stream().map(unit -> "transformer." + unit),
                listed.capacitors().stream().map(bank -> "capacitor." + bank))
            .findFirst()
            .flatMap(network::element);
      }
    };
  }

  public boolean isListed() {
    return kind == StepKind.LISTED;
  }

  public double position(Dispatch dispatch, OperatingPoint point) {
    return switch (kind) {
      case LISTED -> dispatch.positions()[index];
      case TAP -> point.tap(index);
      case BANK -> point.capacitor(index);
    };
  }

  /** What is left of the rules. The way back into the range is open whatever the budget says. */
  Switching rulesAt(Situation.StepState state) {
    int position = (int) state.position();
    int wayBack = Math.max(0, Math.max(rules.min() - position, position - rules.max()));
    OptionalInt left =
        rules.maxMoves().isPresent()
            ? OptionalInt.of(Math.max(wayBack, rules.maxMoves().getAsInt() - state.moves()))
            : OptionalInt.empty();
    return new Switching(rules.min(), rules.max(), position, left, rules.moveCost());
  }
}
