package org.tercet.internal.io.opendss.script;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Spelling;

/**
 * Commands, options or properties in OpenDSS's order. The order matters twice: an abbreviation
 * means the first name that it begins, and a value with no name goes to the next property.
 */
public final class Names {
  private final List<String> names;
  private final Map<String, Integer> positions = new HashMap<>();

  /** Takes lower-case names separated by single spaces. */
  public Names(String spaced) {
    names = List.of(spaced.split(" ", -1));
    for (int i = 0; i < names.size(); i++) {
      positions.putIfAbsent(names.get(i), i);
    }
  }

  /** The position of a name or abbreviation in any letter case, or -1. */
  public int find(String written) {
    String lower = written.toLowerCase(Locale.ROOT);
    Integer exact = positions.get(lower);
    if (exact != null) {
      return exact;
    }
    for (int i = 0; i < names.size(); i++) {
      if (names.get(i).startsWith(lower)) {
        return i;
      }
    }
    return -1;
  }

  /** The position that a value sets, given the position that the one before it set. */
  public int positionOf(Value value, int previous, Object owner) {
    int position = value.name().isEmpty() ? previous + 1 : find(value.name());
    if (position < 0) {
      throw new BadInput(
          value.place(), owner + " has no property '" + value.name() + "'" + hint(value.name()));
    }
    if (position >= names.size()) {
      throw new BadInput(
          value.place(), owner + " has no property left to take '" + value.text() + "'");
    }
    return position;
  }

  public String get(int position) {
    return names.get(position);
  }

  public String hint(String written) {
    return Spelling.hint(written, names);
  }
}
