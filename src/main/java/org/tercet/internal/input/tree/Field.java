package org.tercet.internal.input.tree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Mistakes;
import org.tercet.internal.input.Numbers;
import org.tercet.internal.input.Place;
import org.tercet.internal.input.Spelling;

/**
 * Typed access to one value of a tree, which may be absent. A wrong value is noted in {@link
 * Mistakes} and reading goes on with a harmless one: NaN for a number, so that comparing it raises
 * no second complaint. End with {@link Mistakes#throwIfAny}.
 */
public final class Field {
  private static final List<String> YES = List.of("true", "yes", "on", "1");
  private static final List<String> NO = List.of("false", "no", "off", "0");

  private final @Nullable Tree tree;
  private final String key;
  private final String label;
  private final Place place;
  private final Mistakes mistakes;

  /** Missing keys that are not reported, because a misspelling of them already was. */
  private Set<String> misspelt = Set.of();

  private boolean excused;

  private Field(@Nullable Tree tree, String key, String label, Place place, Mistakes mistakes) {
    this.tree = tree instanceof Tree.Null ? null : tree;
    this.key = key;
    this.label = label;
    this.place = place;
    this.mistakes = mistakes;
  }

  /** Any value; {@code label} starts its messages and may be empty. */
  public static Field of(Tree tree, String label, Mistakes mistakes) {
    return new Field(tree, label, label, tree.place(), mistakes);
  }

  /**
   * The top of a file with the given keys, among them {@code format}.
   *
   * @throws BadInput at once if it has no keys or a newer format, since nothing else can be judged
   */
  public static Field document(Tree tree, List<String> keys, Mistakes mistakes) {
    if (!(tree instanceof Tree.Mapping)) {
      throw new BadInput(tree.place(), "expected keys and values, starting with 'format: 1'");
    }
    Field root = of(tree, "", mistakes);
    Field format = root.get("format");
    int number = format.integer(1, Integer.MAX_VALUE, 1);
    if (number > 1) {
      throw new BadInput(
          format.place, "format " + number + " needs a newer Tercet; this one reads format 1");
    }
    return root.keys(keys);
  }

  /** The key that holds this value, as written. */
  public String key() {
    return key;
  }

  /** The value's line, or that of the table it is missing from. */
  public Place place() {
    return place;
  }

  public Optional<Tree> tree() {
    return Optional.ofNullable(tree);
  }

  public boolean isPresent() {
    return tree != null;
  }

  /** Whether the value is missing because of a mistake already reported, such as a misspelt key. */
  public boolean isExcused() {
    return excused;
  }

  public boolean isTable() {
    return tree instanceof Tree.Mapping;
  }

  public boolean isList() {
    return tree instanceof Tree.Items;
  }

  /** Whether the value is this word, in any letter case. */
  public boolean is(String word) {
    return tree instanceof Tree.Scalar scalar && scalar.text().strip().equalsIgnoreCase(word);
  }

  public void reject(String cause) {
    mistakes.add(place, label.isEmpty() ? cause : label + ": " + cause);
  }

  public void warn(String cause) {
    mistakes.warn(place, label.isEmpty() ? cause : label + ": " + cause);
  }

  /** Whether the value is there; notes a mistake if it is not. */
  public boolean require() {
    if (tree == null && !excused) {
      mistakes.add(place, label + " is missing");
    }
    return tree != null;
  }

  /** Checks that this is absent or a table with no other keys than these, and returns it. */
  public Field keys(List<String> known) {
    for (Field entry : entries()) {
      if (!known.contains(entry.key.toLowerCase(Locale.ROOT))) {
        String hint =
            entry.key.contains(":")
                ? "; put a space after the colon"
                : Spelling.hintOrChoices(entry.key, known);
        mistakes.add(
            entry.place,
            (label.isEmpty() ? "" : label + ": ") + "unknown key '" + entry.key + "'" + hint);
        Spelling.closest(entry.key, known)
            .ifPresent(
                meant ->
                    misspelt =
                        Stream.concat(misspelt.stream(), Stream.of(meant))
                            .collect(Collectors.toSet()));
      }
    }
    return this;
  }

  /** The value of a key of this table. */
  public Field get(String name) {
    if (tree instanceof Tree.Mapping table) {
      for (Tree.Entry entry : table.entries()) {
        if (entry.key().equalsIgnoreCase(name)) {
          return child(entry);
        }
      }
    }
    Field absent = new Field(null, name, childLabel(name), place, mistakes);
    absent.excused =
        excused || misspelt.contains(name) || (tree != null && !isTable() && !isBlank(tree));
    return absent;
  }

  /** The values of a table whose keys are the user's own; none if it is absent. */
  public List<Field> entries() {
    List<Field> fields = new ArrayList<>();
    if (tree instanceof Tree.Mapping table) {
      Set<String> seen = new HashSet<>();
      for (Tree.Entry entry : table.entries()) {
        if (seen.add(entry.key().toLowerCase(Locale.ROOT))) {
          fields.add(child(entry));
        } else {
          child(entry).reject("this key is given twice");
        }
      }
    } else if (tree != null && !isBlank(tree)) {
      expected("keys and values");
    }
    return fields;
  }

  /** The items of a list, known in messages by their {@code name} or position; none if absent. */
  public List<Field> items() {
    List<Field> fields = new ArrayList<>();
    if (tree instanceof Tree.Items list) {
      for (Tree item : list.items()) {
        String id = item.name().isEmpty() ? String.valueOf(fields.size() + 1) : item.name();
        fields.add(new Field(item, id, label + "[" + id + "]", item.place(), mistakes));
      }
    } else if (tree != null && !isBlank(tree)) {
      expected("a list, in [brackets] or with '- ' before each item");
    }
    return fields;
  }

  /** As {@link #items}, but a single value counts as a list of one. */
  public List<Field> oneOrMore() {
    return tree == null || isList() || isBlank(tree) ? items() : List.of(this);
  }

  /** Required text; empty after a mistake. */
  public String text() {
    if (tree instanceof Tree.Scalar scalar && !isBlank(scalar)) {
      return scalar.text().strip();
    }
    if (require()) {
      expected("a name");
    }
    return "";
  }

  public String text(String otherwise) {
    return isPresent() ? text() : otherwise;
  }

  /** A required number, which may be a fraction such as 1/3; NaN after a mistake. */
  public double number(Range range) {
    if (!require()) {
      return Double.NaN;
    }
    double value = asNumber();
    if (Double.isNaN(value)) {
      boolean comma = tree instanceof Tree.Scalar s && s.text().matches("-?\\d+,\\d+");
      expected(comma ? "a number with a decimal point and no comma" : "a number");
    } else if (!range.contains(value)) {
      reject(range.complaint(value));
      return Double.NaN;
    }
    return value;
  }

  public double number(Range range, double otherwise) {
    return isPresent() ? number(range) : otherwise;
  }

  public OptionalDouble optionalNumber(Range range) {
    return isPresent() ? OptionalDouble.of(number(range)) : OptionalDouble.empty();
  }

  /** The value if it is a number, else NaN; notes nothing. */
  public double asNumber() {
    if (!(tree instanceof Tree.Scalar scalar)) {
      return Double.NaN;
    }
    String[] parts = scalar.text().split("/", 2);
    double value = Numbers.parse(parts[0]) / (parts.length == 1 ? 1 : Numbers.parse(parts[1]));
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** A whole number from min to max; empty when absent or wrong. */
  public OptionalInt optionalInteger(int min, int max) {
    double value = number(Range.of(min, max), Double.NaN);
    if (value == Math.rint(value)) {
      return OptionalInt.of((int) value);
    }
    if (!Double.isNaN(value)) {
      expected("a whole number");
    }
    return OptionalInt.empty();
  }

  public int integer(int min, int max, int otherwise) {
    return optionalInteger(min, max).orElse(otherwise);
  }

  /** Whether the value is one that {@link #flag} reads. */
  public boolean isFlag() {
    return isPresent() && (YES.stream().anyMatch(this::is) || NO.stream().anyMatch(this::is));
  }

  public boolean flag(boolean otherwise) {
    if (isFlag()) {
      return YES.stream().anyMatch(this::is);
    }
    if (isPresent()) {
      expected("true or false");
    }
    return otherwise;
  }

  /** One of some lower-case words, in which {@code _} or a space may stand for {@code -}. */
  public String choice(List<String> words, String otherwise) {
    String written = text("");
    for (String word : words) {
      if (word.replace('_', '-').equalsIgnoreCase(written.replace('_', '-').replace(' ', '-'))) {
        return word;
      }
    }
    if (!written.isEmpty()) {
      reject("unknown choice '" + written + "'" + Spelling.hintOrChoices(written, words));
    }
    return otherwise;
  }

  /** A constant of an enum, written as {@link #word} gives it. */
  public <E extends Enum<E>> E choice(E otherwise) {
    E[] constants = otherwise.getDeclaringClass().getEnumConstants();
    List<String> words = Arrays.stream(constants).map(Field::word).toList();
    return constants[words.indexOf(choice(words, word(otherwise)))];
  }

  /** How a constant is written in files: {@code FOUR_QUADRANT} as {@code four-quadrant}. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Notes that the value is not of the kind described. */
  public void expected(String kind) {
    String found = isTable() ? "keys and values" : isList() ? "a list" : "nothing";
    if (tree instanceof Tree.Scalar scalar && !isBlank(scalar)) {
      String text = scalar.text().strip().replace('\n', ' ');
      found = "'" + (text.length() > 40 ? text.substring(0, 40) + "..." : text) + "'";
    }
    reject("expected " + kind + ", found " + found);
  }

  static boolean isBlank(Tree tree) {
    return tree instanceof Tree.Null
        || (tree instanceof Tree.Scalar scalar && scalar.text().isBlank());
  }

  private Field child(Tree.Entry entry) {
    return new Field(entry.value(), entry.key(), childLabel(entry.key()), entry.place(), mistakes);
  }

  private String childLabel(String name) {
    return label.isEmpty() ? name : label + "." + name;
  }
}
