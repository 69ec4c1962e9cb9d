package org.tercet.internal.device.regulator;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.tercet.internal.device.DeviceKind;
import org.tercet.internal.device.Switching;
import org.tercet.internal.device.SwitchingReader;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Range;
import org.tercet.internal.input.tree.TreeWriter;
import org.tercet.internal.io.feeder.FeederIndex;
import org.tercet.internal.io.feeder.ReadContext;
import org.tercet.internal.network.Element;
import org.tercet.internal.network.Line;
import org.tercet.internal.network.RegulatorControl;
import org.tercet.internal.network.Tap;
import org.tercet.internal.network.Transformer;

/** Reads {@code regulators}, and sets them up in the network. */
public enum RegulatorKind implements DeviceKind {
  KIND;

  public static final List<String> KEYS =
      List.of(
          "name",
          "file",
          "gang",
          "step_percent",
          "tap",
          "range",
          "initial",
          "max_moves",
          "move_cost");

  @Override
  public String key() {
    return "regulators";
  }

  @Override
  public List<Regulator> read(Field section, ReadContext context) {
    List<Regulator> all = new ArrayList<>();
    for (Field item : section.items()) {
      regulator(item, context)
          .ifPresent(
              found -> {
                if (found.movesSource() && all.stream().anyMatch(Regulator::movesSource)) {
                  item.reject("the source is listed twice");
                }
                all.add(found);
              });
    }
    return all;
  }

  @Override
  public List<String> columns() {
    return KEYS;
  }

  @Override
  public List<String> starter(FeederIndex feeder) {
    List<String> lines =
        new ArrayList<>(
            List.of(
                "# Unlisted taps and capacitors follow their own controls. List one to schedule it, from where its control settles.",
                "# regulators:"));
    if (feeder.network().regulatorControls().isEmpty()) {
      lines.add(
          "#   - {name: source, step_percent: 1.25, range: [-4, 4], initial: 0, max_moves: 6}");
    }
    feeder.network().regulatorControls().stream()
        .map(RegulatorControl::transformer)
        .distinct()
        .flatMap(name -> feeder.named(Transformer.class, name).stream())
        .forEach(
            each ->
                lines.add(
                    "#   - {name: "
                        + TreeWriter.scalar(each.name())
                        + ", initial: "
                        + Math.round(each.tap().position())
                        + ", max_moves: 10}"));
    return lines;
  }

  /** A transformer to be moved, and the elements that stand for it in the study's network. */
  private record GangMember(
      Element original, Transformer transformer, List<? extends Element> extras) {}

  private static Optional<Regulator> regulator(Field field, ReadContext context) {
    Field name = field.keys(KEYS).get("name");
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
      SwitchingReader.read(field, "tap", -SwitchingReader.MAX_STEPS, SwitchingReader.MAX_STEPS, 0);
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
        SwitchingReader.read(
            field, "tap", first.minPosition(), first.maxPosition(), first.position());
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
    int reach =
        (int) Math.min(Math.max(asked, own), Math.min(SwitchingReader.MAX_STEPS, 0.5 / step));
    return new Tap(tap.ratio(), neutral - reach * step, neutral + reach * step, 2 * reach);
  }

  private static boolean hasSameSteps(Tap one, Tap other) {
    return one.steps() == other.steps() && Math.abs(one.stepSize() - other.stepSize()) < 1e-12;
  }
}
