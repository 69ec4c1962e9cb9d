package org.tercet.internal.device;

import java.util.List;
import org.tercet.internal.input.Numbers;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Range;

/** Reads the positions that are open to a {@link SwitchedDevice}. */
public final class SwitchingReader {
  public static final int MAX_STEPS = 1000;
  private static final List<String> SCHEDULE_KEYS =
      List.of("range", "initial", "max_moves", "move_cost");

  private SwitchingReader() {}

  /** Either a fixed position or a schedule, within what the equipment can do. */
  public static Switching read(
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
