package org.tercet.internal.device;

import java.util.List;
import org.tercet.internal.input.Spelling;
import org.tercet.internal.input.tree.Field;

/** Reads the measurements of a redispatch line, which are tables by name. */
public final class Readings {
  private Readings() {}

  /** A null is a reading that is missing. */
  public static List<Field> present(Field table) {
    return table.entries().stream().filter(Field::isPresent).toList();
  }

  /** The index of a name in any letter case, or -1 after noting the mistake. */
  public static int find(Field field, String name, String kind, List<String> names) {
    for (int i = 0; i < names.size(); i++) {
      if (names.get(i).equalsIgnoreCase(name)) {
        return i;
      }
    }
    field.reject("there is no such " + kind + Spelling.hintOrChoices(name, names));
    return -1;
  }
}
