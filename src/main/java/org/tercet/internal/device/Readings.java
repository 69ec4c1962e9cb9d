package org.tercet.internal.device;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntBiFunction;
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
    return finder(kind, names).applyAsInt(field, name);
  }

  /** As {@link #find}, for many readings among many names. */
  public static ToIntBiFunction<Field, String> finder(String kind, List<String> names) {
    Map<String, Integer> indices = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (int i = 0; i < names.size(); i++) {
      indices.putIfAbsent(names.get(i), i);
    }
    return (field, name) -> {
      if (!indices.containsKey(name)) {
        field.reject("there is no such " + kind + Spelling.hintOrChoices(name, names));
      }
      return indices.getOrDefault(name, -1);
    };
  }
}
