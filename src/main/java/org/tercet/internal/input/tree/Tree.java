package org.tercet.internal.input.tree;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.input.Place;

/** An immutable YAML or JSON value. */
public sealed interface Tree {
  Place place();

  /** What a table's {@code name} key says; empty for anything else. */
  default String name() {
    return this instanceof Mapping table && table.get("name").orElse(this) instanceof Scalar name
        ? name.text().strip()
        : "";
  }

  /** Text exactly as written, so that bus {@code 01} or {@code 1e3} never becomes a number. */
  record Scalar(Place place, String text) implements Tree {}

  /** An explicit {@code null}, which reads as a key left out. */
  record Null(Place place) implements Tree {}

  record Items(Place place, List<Tree> items) implements Tree {
    public Items {
      items = List.copyOf(items);
    }
  }

  /** One key of a table. */
  record Entry(Place place, String key, Tree value) {}

  /** Keys and values in the order written. Keys match in any letter case. */
  record Mapping(Place place, List<Entry> entries) implements Tree {
    public static final Mapping EMPTY = new Mapping(Place.NOWHERE, List.of());

    public Mapping {
      entries = List.copyOf(entries);
    }

    public Optional<Tree> get(String key) {
      for (Entry entry : entries) {
        if (entry.key().equalsIgnoreCase(key)) {
          return Optional.of(entry.value());
        }
      }
      return Optional.empty();
    }

    /** Replaces or adds a key; the value is anything that {@link Tree#of} takes. */
    public Mapping with(String key, Object value) {
      Tree tree = Tree.of(value);
      Entry entry = new Entry(tree.place(), key, tree);
      List<Entry> changed = new ArrayList<>(entries);
      changed.replaceAll(old -> old.key().equalsIgnoreCase(key) ? entry : old);
      if (get(key).isEmpty()) {
        changed.add(entry);
      }
      return new Mapping(place, changed);
    }

    public Mapping without(String key) {
      return new Mapping(
          place, entries.stream().filter(e -> !e.key().equalsIgnoreCase(key)).toList());
    }
  }

  /** A tree from trees, maps, collections, {@code double[]}, numbers, booleans and text. */
  static Tree of(@Nullable Object value) {
    if (value == null) {
      return new Null(Place.NOWHERE);
    }
    if (value instanceof Tree tree) {
      return tree;
    }
    if (value instanceof Map<?, ?> map) {
      List<Entry> entries = new ArrayList<>();
      map.forEach(
          (key, item) -> entries.add(new Entry(Place.NOWHERE, String.valueOf(key), of(item))));
      return new Mapping(Place.NOWHERE, entries);
    }
    if (value instanceof double[] numbers) {
      return of(Arrays.stream(numbers).boxed().toList());
    }
    if (value instanceof Collection<?> items) {
      return new Items(Place.NOWHERE, items.stream().map(Tree::of).toList());
    }
    if (value instanceof Double number && Double.isFinite(number)) {
      return new Scalar(
          Place.NOWHERE, BigDecimal.valueOf(number).stripTrailingZeros().toPlainString());
    }
    return new Scalar(Place.NOWHERE, value.toString());
  }
}
