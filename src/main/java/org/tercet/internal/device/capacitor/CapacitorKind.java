package org.tercet.internal.device.capacitor;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.tercet.internal.device.DeviceKind;
import org.tercet.internal.device.Switching;
import org.tercet.internal.device.SwitchingReader;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.TreeWriter;
import org.tercet.internal.io.feeder.FeederIndex;
import org.tercet.internal.io.feeder.ReadContext;
import org.tercet.internal.network.Capacitor;

/** Reads {@code capacitors}, and sets them up in the network. */
public enum CapacitorKind implements DeviceKind {
  KIND;

  public static final List<String> KEYS =
      List.of("name", "file", "steps", "position", "initial", "max_moves", "move_cost");

  @Override
  public String key() {
    return "capacitors";
  }

  @Override
  public List<CapacitorBank> read(Field section, ReadContext context) {
    return section.items().stream().flatMap(item -> capacitor(item, context).stream()).toList();
  }

  @Override
  public List<String> columns() {
    return KEYS;
  }

  @Override
  public List<String> starter(FeederIndex feeder) {
    List<String> lines = new ArrayList<>();
    for (Capacitor bank : feeder.network().capacitors()) {
      lines.add(
          "#   - {name: "
              + TreeWriter.scalar(bank.name())
              + ", steps: "
              + bank.steps().size()
              + ", initial: "
              + bank.position()
              + ", max_moves: 4}");
    }
    if (!lines.isEmpty()) {
      lines.add(0, "# capacitors:");
    }
    return lines;
  }

  private static Optional<CapacitorBank> capacitor(Field field, ReadContext context) {
    Field name = field.keys(KEYS).get("name");
    Optional<Capacitor> found = context.feeder().element(Capacitor.class, name.text(), name);
    OptionalInt asked = field.get("steps").optionalInteger(1, SwitchingReader.MAX_STEPS);
    if (found.isEmpty() || (field.get("steps").isPresent() && asked.isEmpty())) {
      SwitchingReader.read(field, "position", 0, SwitchingReader.MAX_STEPS, 0);
      return Optional.empty();
    }
    int steps = asked.orElse(found.get().steps().size());
    if (asked.isEmpty() && found.get().steps().stream().distinct().count() > 1) {
      field.reject("the feeder's steps are not equal; give 'steps' to divide its kvar equally");
    }
    Capacitor bank = found.get().withEqualSteps(steps);
    Switching switching = SwitchingReader.read(field, "position", 0, steps, bank.position());
    if (!context.changes().replace(bank, List.of(bank.withPosition(switching.initial())))) {
      name.reject("capacitor '" + bank.name() + "' is listed twice");
    }
    return Optional.of(new CapacitorBank(bank.name(), field.place(), steps, switching));
  }
}
