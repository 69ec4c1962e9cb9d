package org.tercet.internal.device;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.tercet.internal.device.capacitor.CapacitorBank;
import org.tercet.internal.device.regulator.BranchRegulator;
import org.tercet.internal.device.regulator.Regulator;
import org.tercet.internal.input.Numbers;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Range;
import org.tercet.internal.io.feeder.ReadContext;
import org.tercet.internal.io.study.StudyKeys;
import org.tercet.internal.network.Capacitor;
import org.tercet.internal.network.Element;
import org.tercet.internal.network.Line;
import org.tercet.internal.network.Tap;
import org.tercet.internal.network.Transformer;

/**
 * Reads the items of {@code regulators} and {@code capacitors}, and sets them up in the network.
 */
public final class SwitchingReader {
  private static final int MAX_STEPS = 1000;
  private static final List<String> SCHEDULE_KEYS =
      List.of("range", "initial", "max_moves", "move_cost");

  /** A transformer to be moved, and the elements that stand for it in the study's network. */
  private record GangMember(
      Element original, Transformer transformer, List<? extends Element> extras) {}

  private SwitchingReader() {}

  public static Optional<CapacitorBank> capacitor(Field field, ReadContext context) {
    Field name = field.keys(StudyKeys.CAPACITOR).get("name");
    Optional<Capacitor> found = context.feeder().element(Capacitor.class, name.text(), name);
    OptionalInt asked = field.get("steps").optionalInteger(1, MAX_STEPS);
    if (found.isEmpty() || (field.get("steps").isPresent() && asked.isEmpty())) {
      switching(field, "position", 0, MAX_STEPS, 0);
      return Optional.empty();
    }
    int steps = asked.orElse(found.get().steps().size());
    if (asked.isEmpty() && found.get().steps().stream().distinct().count() > 1) {
      field.reject("the feeder's steps are not equal; give 'steps' to divide its kvar equally");
    }
    Capacitor bank = found.get().withEqualSteps(steps);
    Switching switching = switching(field, "position", 0, steps, bank.position());
    if (!context.changes().replace(bank, List.of(bank.withPosition(switching.initial())))) {
      name.reject("capacitor '" + bank.name() + "' is listed twice");
    }
    return Optional.of(new CapacitorBank(bank.name(), field.place(), steps, switching));
  }

  public static Optional<Regulator> regulator(Field field, ReadContext context) {
    Field name = field.keys(StudyKeys.REGULATOR).get("name");
    OptionalDouble percent = field.get("step_percent").optionalNumber(Range.of(0.001, 25));
    List<Field> names = new ArrayList<>(List.of(name));
    names.addAll(field.get("gang").oneOrMore());
    boolean source =
        name.is(Regulator.SOURCE)
            && context.feeder().named(Transformer.class, Regulator.SOURCE).isEmpty();
    if (source && names.size() > 1) {
      field.get("gang").reject("the source's tap cannot be ganged");
    }
    List<GangMember> members =
        source
            ? List.of()
            : names.stream().flatMap(each -> member(each, context).stream()).toList();
    if (Double.isNaN(percent.orElse(0)) || (!source && members.size() < names.size())) {
      switching(field, "tap", -MAX_STEPS, MAX_STEPS, 0);
      return Optional.empty();
    }
    List<Tap> taps =
        source
            ? List.of(Tap.STANDARD)
            : members.stream().map(member -> member.transformer.tap()).toList();
    Tap first = resized(taps.get(0), percent, field);
    if (first.maxPosition() == 0
        || taps.stream().anyMatch(tap -> percent.isEmpty() && !hasSameSteps(tap, first))) {
      field.reject(
          (first.maxPosition() == 0
                  ? "the transformer has no tap steps"
                  : "the gang's transformers have different tap steps")
              + "; give step_percent and range");
      return Optional.empty();
    }
    Switching switching =
        switching(field, "tap", first.minPosition(), first.maxPosition(), first.position());
    for (GangMember member : members) {
      List<Element> parts = new ArrayList<>(member.extras);
      parts.add(
          0,
          member.transformer.withTap(
              resized(member.transformer.tap(), percent, field).withPosition(switching.initial())));
      if (!context.changes().replace(member.original, parts)) {
        field.reject("transformer '" + member.transformer.name() + "' is listed twice");
      }
    }
    List<String> moved = members.stream().map(member -> member.transformer.name()).toList();
    return Optional.of(
        new Regulator(
            source ? Regulator.SOURCE : moved.get(0),
            field.place(),
            moved,
            first.stepSize(),
            switching));
  }

  private static Optional<GangMember> member(Field field, ReadContext context) {
    String name = field.text();
    List<Line> lines =
        context.feeder().named(Transformer.class, name).isEmpty()
            ? context.feeder().named(Line.class, name)
            : List.of();
    if (lines.isEmpty()) {
      List<String> others = new ArrayList<>(List.of(Regulator.SOURCE));
      context.network().lines().stream()
          .filter(BranchRegulator::suits)
          .forEach(line -> others.add(line.name()));
      Optional<String> controlled =
          context.network().regulatorControls().stream()
              .filter(control -> control.name().equalsIgnoreCase(name))
              .map(control -> control.transformer())
              .findFirst();
      if (controlled.isPresent() && context.feeder().named(Transformer.class, name).isEmpty()) {
        field.reject(
            "'" + name + "' is a control; name its transformer, '" + controlled.get() + "'");
        return Optional.empty();
      }
      return context
          .feeder()
          .element(Transformer.class, name, field, others.toArray(String[]::new))
          .map(found -> new GangMember(found, found, List.of()));
    }
    Line line = lines.get(0);
    if (!BranchRegulator.suits(line)) {
      field.reject(
          line.id()
              + " cannot be a regulator: only a transformer can, or a MATPOWER branch with no phase shift");
      return Optional.empty();
    }
    return Optional.of(
        new GangMember(
            line,
            BranchRegulator.transformer(line, context.network()),
            BranchRegulator.charging(line)));
  }

  /** With the study's own step size, reaching as far as the study goes or else as the feeder's. */
  private static Tap resized(Tap tap, OptionalDouble stepPercent, Field field) {
    if (stepPercent.isEmpty()) {
      return tap;
    }
    double step = stepPercent.getAsDouble() / 100;
    double neutral = tap.ratioAt(0);
    List<Field> positions = new ArrayList<>(field.get("range").items());
    positions.add(field.get("tap"));
    double asked =
        positions.stream()
            .mapToDouble(Field::asNumber)
            .filter(Double::isFinite)
            .map(Math::abs)
            .max()
            .orElse(0);
    double own = Math.max(1, Math.floor((tap.maxRatio() - tap.minRatio()) / 2 / step + 1e-9));
    int reach = (int) Math.min(Math.max(asked, own), Math.min(MAX_STEPS, 0.5 / step));
    return new Tap(tap.ratio(), neutral - reach * step, neutral + reach * step, 2 * reach);
  }

  private static boolean hasSameSteps(Tap one, Tap other) {
    return one.steps() == other.steps() && Math.abs(one.stepSize() - other.stepSize()) < 1e-12;
  }

  /** Either a fixed position or a schedule, within what the equipment can do. */
  private static Switching switching(
      Field field, String fixedKey, int lowest, int highest, double present) {
    Field fixed = field.get(fixedKey);
    if (fixed.isPresent()) {
      List<String> clashing =
          SCHEDULE_KEYS.stream().filter(key -> field.get(key).isPresent()).toList();
      if (!clashing.isEmpty()) {
        fixed.reject(
            "this fixes the position, so it cannot go with " + String.join(", ", clashing));
      }
      return Switching.fixed(fixed.integer(lowest, highest, 0));
    }
    Field range = field.get("range");
    int min = lowest;
    int max = highest;
    if (range.isList() && range.items().size() == 2) {
      min = range.items().get(0).integer(lowest, highest, lowest);
      max = range.items().get(1).integer(lowest, highest, highest);
    } else if (range.isPresent()) {
      range.expected("the lowest and the highest step, such as [-16, 16]");
    }
    if (min > max) {
      range.reject("the lowest step comes first");
      return Switching.fixed(0);
    }
    int nearest = (int) Math.max(min, Math.min(max, Math.round(present)));
    if (nearest != present && !field.get("initial").isPresent()) {
      field.warn(
          "the feeder has it at step "
              + Numbers.text(present)
              + "; it starts from "
              + nearest
              + " unless 'initial' is given");
    }
    return new Switching(
        min,
        max,
        field.get("initial").integer(min, max, nearest),
        field.get("max_moves").optionalInteger(0, Integer.MAX_VALUE),
        field.get("move_cost").number(Range.NOT_NEGATIVE, 0));
  }
}
