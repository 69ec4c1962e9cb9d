package org.tercet;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.tercet.internal.input.tree.Tree;

/**
 * Part of a study in the keys of the study file. Builders only write these, so that a study made in
 * code passes the same reader, with the same defaults and checks, as one from a file.
 */
record Keys(Tree.Mapping table) {
  static final Keys NONE = new Keys(Tree.Mapping.EMPTY);

  /** Sets a key, where "soc.min" is a key within a key. */
  Keys with(String key, Object value) {
    int dot = key.indexOf('.');
    if (dot < 0) {
      return new Keys(table.with(key, written(value)));
    }
    String outer = key.substring(0, dot);
    Keys inner = get(outer) instanceof Tree.Mapping known ? new Keys(known) : NONE;
    return with(outer, inner.with(key.substring(dot + 1), value));
  }

  /** Adds to the list under a key. */
  Keys plus(String key, Keys item) {
    List<Tree> items = new ArrayList<>();
    if (get(key) instanceof Tree.Items known) {
      items.addAll(known.items());
    }
    items.add(item.table);
    return with(key, items);
  }

  private Tree get(String key) {
    Tree found = table;
    for (String part : key.split("\\.", -1)) {
      found = found instanceof Tree.Mapping in ? in.get(part).orElse(NONE.table) : NONE.table;
    }
    return found;
  }

  private static Object written(Object value) {
    if (value instanceof Keys keys) {
      return keys.table;
    }
    if (value instanceof Enum<?> choice) {
      return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
    return value instanceof Series series ? series.written() : value;
  }
}
