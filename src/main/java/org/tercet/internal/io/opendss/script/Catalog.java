package org.tercet.internal.io.opendss.script;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.input.Spelling;

/** The objects that a script has made since the last Clear, by class and name. */
public final class Catalog {
  private static final int MAX_OBJECTS = 2_000_000;

  private final Workspace workspace;
  private final ScriptSettings settings = new ScriptSettings();
  private final Map<String, Map<String, Definition>> byKind = new HashMap<>();
  private final List<Definition> all = new ArrayList<>();

  public Catalog(Workspace workspace) {
    this.workspace = workspace;
  }

  public Workspace workspace() {
    return workspace;
  }

  public ScriptSettings settings() {
    return settings;
  }

  public void add(Definition definition) {
    if (all.size() == MAX_OBJECTS) {
      throw definition.bad("is beyond the limit of " + MAX_OBJECTS + " objects");
    }
    all.add(definition);
    named(definition.kind()).put(definition.name(), definition);
  }

  /** The objects of a type, in the order in which they were made. */
  public <T> List<T> all(Class<T> type) {
    List<T> found = new ArrayList<>();
    for (Definition definition : all) {
      if (type.isInstance(definition)) {
        found.add(type.cast(definition));
      }
    }
    return found;
  }

  public int size() {
    return all.size();
  }

  public List<Definition> ofKind(String kind) {
    return List.copyOf(named(kind).values());
  }

  public @Nullable Definition find(String kind, String name) {
    return named(kind).get(name);
  }

  /** The object that a value names. */
  public <T> T get(String kind, Value name, Class<T> type) {
    return get(kind, name.lower(), name, type);
  }

  /** As {@link #get(String, Value, Class)}, but null for the name "none". */
  public <T> @Nullable T optional(String kind, Value name, Class<T> type) {
    return name.lower().equals("none") && find(kind, "none") == null ? null : get(kind, name, type);
  }

  /** The object that a value names as Class.name. */
  public <T> T get(Value fullName, Class<T> type) {
    String written = fullName.lower();
    int dot = written.indexOf('.');
    if (dot < 0) {
      throw fullName.bad("must be written Class.name");
    }
    return get(written.substring(0, dot), written.substring(dot + 1), fullName, type);
  }

  public <T> T get(String kind, String name, Value written, Class<T> type) {
    Definition found = find(kind, name);
    if (found == null) {
      throw written.bad(
          "names no " + kind + " defined so far" + Spelling.hint(name, named(kind).keySet()));
    }
    if (!type.isInstance(found)) {
      throw written.bad("names a " + kind + ", which cannot be used here");
    }
    return type.cast(found);
  }

  private Map<String, Definition> named(String kind) {
    Map<String, Definition> named = byKind.get(kind);
    if (named == null) {
      named = new LinkedHashMap<>();
      byKind.put(kind, named);
    }
    return named;
  }
}
