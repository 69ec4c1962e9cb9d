package org.tercet.internal.job.redispatch.line;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tercet.internal.arrays.Once;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Mistakes;
import org.tercet.internal.input.Spelling;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Tree;

/** Reads each field of a line on its own, so that a bad one is left out and the rest are kept. */
public final class LineFields {
  /** A reason may quote its field, which may be huge. */
  private static final int MOST_CHARS = 300;

  /** A hint looks through all names, which is too slow for thousands of wrong ones. */
  private static final int MOST_HINTS = 20;

  private final Tree.Mapping line;
  private final List<IgnoredField> ignored = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  /** One value of a line, with a label such as "energy_kwh.es634" that ends in its name. */
  public record LineField(String label, String name, Tree value) {}

  /** Leaves out the keys that are unknown or given twice. */
  public LineFields(Tree.Mapping whole, List<String> keys) {
    List<Tree.Entry> known = new ArrayList<>();
    for (LineField field : entries("", whole)) {
      if (keys.contains(field.name().toLowerCase(Locale.ROOT))) {
        known.add(new Tree.Entry(whole.place(), field.name(), field.value()));
      } else {
        ignore(field.label(), "unknown key" + hint(field.name(), keys));
      }
    }
    line = new Tree.Mapping(whole.place(), known);
  }

  /** Empty if the key is left out, or null. */
  public Optional<LineField> get(String key) {
    return line.get(key)
        .filter(value -> !(value instanceof Tree.Null))
        .map(value -> new LineField(key, key, value));
  }

  /** The values under a key that holds a table by name. A null is a reading that is missing. */
  public List<LineField> table(String key) {
    LineField field = get(key).orElse(null);
    if (field != null && field.value() instanceof Tree.Mapping table) {
      return entries(key + ".", table);
    }
    get(key).ifPresent(other -> read(other, Field::entries));
    return List.of();
  }

  /** The items under a key that holds a name, or a list of them. */
  List<LineField> names(String key) {
    List<LineField> names = new ArrayList<>();
    for (Field item : get(key).flatMap(list -> read(list, Field::oneOrMore)).orElse(List.of())) {
      Tree value = item.tree().orElse(Tree.of(null));
      read(new LineField(key, key, value), Field::text)
          .ifPresent(name -> names.add(new LineField(key + "." + name, name, value)));
    }
    return names;
  }

  private List<LineField> entries(String prefix, Tree.Mapping table) {
    Map<String, List<Tree.Entry>> byKey = new LinkedHashMap<>();
    for (Tree.Entry entry : table.entries()) {
      byKey
          .computeIfAbsent(entry.key().toLowerCase(Locale.ROOT), any -> new ArrayList<>())
          .add(entry);
    }
    List<LineField> fields = new ArrayList<>();
    for (List<Tree.Entry> same : byKey.values()) {
      Tree.Entry first = same.get(0);
      if (same.size() > 1) {
        ignore(prefix + first.key(), "this key is given twice");
      } else if (!(first.value() instanceof Tree.Null)) {
        fields.add(new LineField(prefix + first.key(), first.key(), first.value()));
      }
    }
    return fields;
  }

  /**
   * What a reader makes of a field; empty if it notes a mistake. Of a table, such as energies by
   * phase, only the keys at fault are left out if the rest can be read without them.
   */
  public <T> Optional<T> read(LineField field, Function<Field, T> reader) {
    Mistakes mistakes = new Mistakes();
    try {
      T result = reader.apply(Field.of(field.value(), field.label(), mistakes));
      mistakes.throwIfAny();
      mistakes.warnings().forEach(warning -> warnings.add(warning.cause()));
      return Optional.of(result);
    } catch (BadInput bad) {
      String cause = bad.mistakes().get(0).cause();
      for (Tree.Entry entry :
          field.value() instanceof Tree.Mapping table ? table.entries() : List.<Tree.Entry>of()) {
        String inner = field.label() + "." + entry.key();
        if (cause.startsWith(inner + ": ") && bad.mistakes().size() <= MOST_HINTS) {
          ignore(inner, cause);
          Tree rest = ((Tree.Mapping) field.value()).without(entry.key());
          return read(new LineField(field.label(), field.name(), rest), reader);
        }
      }
      ignore(field.label(), cause);
      return Optional.empty();
    }
  }

  /** Gives the index of a field's name in any letter case, or -1 after leaving the field out. */
  ToIntFunction<LineField> finder(String noun, List<String> names) {
    Once<Map<String, Integer>> indices =
        new Once<>(
            () ->
                IntStream.range(0, names.size())
                    .boxed()
                    .collect(
                        Collectors.toMap(
                            i -> names.get(i).toLowerCase(Locale.ROOT), i -> i, Math::min)));
    return field -> {
      int found = indices.get().getOrDefault(field.name().toLowerCase(Locale.ROOT), -1);
      if (found < 0) {
        ignore(field.label(), "there is no such " + noun + hint(field.name(), names));
      }
      return found;
    };
  }

  String hint(String written, List<String> known) {
    return ignored.size() < MOST_HINTS ? Spelling.hintOrChoices(written, known) : "";
  }

  public void ignore(String label, String cause) {
    String reason = cause.startsWith(label + ": ") ? cause.substring(label.length() + 2) : cause;
    ignored.add(
        new IgnoredField(Lines.shortened(label, MOST_CHARS), Lines.shortened(reason, MOST_CHARS)));
  }

  public List<IgnoredField> ignored() {
    return ignored;
  }

  public List<String> warnings() {
    return warnings;
  }
}
