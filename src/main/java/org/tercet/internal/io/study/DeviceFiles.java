package org.tercet.internal.io.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.tercet.internal.device.DeviceKind;
import org.tercet.internal.input.Mistakes;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Tree;
import org.tercet.internal.io.profile.Register;

/**
 * A study in which each CSV file that a device names is replaced by its rows. Every value keeps its
 * own file and line, so the readers of the devices name the row of a mistake.
 */
record DeviceFiles(Tree study) {
  private static final String FILE = "file";

  static DeviceFiles read(Tree study, DeviceKinds kinds, Path folder, Mistakes mistakes) {
    Registers registers = new Registers(folder, mistakes, new LinkedHashMap<>());
    Tree whole =
        mapDevices(
            study,
            kinds,
            (kind, device) ->
                registers.devices(device, kind).stream()
                    .map(each -> registers.withLists(each, kind))
                    .toList());
    return new DeviceFiles(whole);
  }

  /** The study with each of its devices' file names written anew. */
  static Tree withPaths(Tree study, Function<Tree.Scalar, String> rename) {
    return mapDevices(
        study,
        DeviceKinds.STANDARD,
        (kind, device) -> {
          Tree.Mapping moved = device;
          for (Tree.Entry entry : device.entries()) {
            String key = entry.key().toLowerCase(Locale.ROOT);
            if ((key.equals(FILE) || kind.listKeys().containsKey(key))
                && entry.value() instanceof Tree.Scalar name) {
              moved = moved.with(key, rename.apply(name));
            }
          }
          return List.of(moved);
        });
  }

  private static Tree mapDevices(
      Tree study,
      DeviceKinds kinds,
      BiFunction<DeviceKind, Tree.Mapping, List<Tree.Mapping>> change) {
    if (!(study instanceof Tree.Mapping table)) {
      return study;
    }
    List<Tree.Entry> entries = new ArrayList<>(table.entries());
    for (DeviceKind kind : kinds.all()) {
      entries.replaceAll(
          entry -> {
            if (!entry.key().equalsIgnoreCase(kind.key())
                || !(entry.value() instanceof Tree.Items list)) {
              return entry;
            }
            List<Tree> items = new ArrayList<>();
            for (Tree item : list.items()) {
              items.addAll(
                  item instanceof Tree.Mapping device ? change.apply(kind, device) : List.of(item));
            }
            return new Tree.Entry(entry.place(), entry.key(), new Tree.Items(list.place(), items));
          });
    }
    return new Tree.Mapping(table.place(), entries);
  }

  /** Reads each file once, however many devices name it. */
  private record Registers(
      Path folder, Mistakes mistakes, Map<Path, Map<List<String>, Tree.Items>> rowsByFile) {
    /** A device for each row of the entry's file, or else the entry itself. */
    List<Tree.Mapping> devices(Tree.Mapping entry, DeviceKind kind) {
      Optional<Tree> file = entry.get(FILE).filter(name -> !(name instanceof Tree.Null));
      if (file.isEmpty()) {
        return List.of(entry);
      }
      List<String> columns = kind.columns().stream().filter(key -> !key.equals(FILE)).toList();
      List<Tree.Mapping> devices = new ArrayList<>();
      for (Tree item : rows(file.get(), kind.key() + "." + FILE, columns).items()) {
        Tree.Mapping row = (Tree.Mapping) item;
        Tree.Mapping device = new Tree.Mapping(row.place(), entry.without(FILE).entries());
        if (row.get("bus").isPresent() || row.get("at_loads").isPresent()) {
          device = device.without("bus").without("at_loads");
        }
        // In the order of the keys, so that 'efficiency' comes before 'efficiency.charge'.
        for (String key : columns) {
          Optional<Tree> cell = row.get(key);
          device = cell.isPresent() ? with(device, key, cell.get(), columns) : device;
        }
        if (row.name().isEmpty() && !entry.name().isEmpty() && device.get("at_loads").isEmpty()) {
          device =
              device.with(
                  "name", new Tree.Scalar(row.place(), entry.name() + "." + (devices.size() + 1)));
        }
        devices.add(device);
      }
      return devices;
    }

    /** The device with the rows of each file that stands for one of its lists. */
    Tree.Mapping withLists(Tree.Mapping device, DeviceKind kind) {
      Tree.Mapping whole = device;
      for (Map.Entry<String, List<String>> list : kind.listKeys().entrySet()) {
        if (device.get(list.getKey()).orElse(device) instanceof Tree.Scalar file) {
          whole =
              whole.with(
                  list.getKey(), rows(file, kind.key() + "." + list.getKey(), list.getValue()));
        }
      }
      return whole;
    }

    private Tree.Items rows(Tree name, String label, List<String> columns) {
      Tree.Items none = new Tree.Items(name.place(), List.of());
      String written = Field.of(name, label, mistakes).text();
      if (written.isEmpty()) {
        return none;
      }
      return mistakes
          .attempt(
              () -> {
                Path file = StudyTree.path(written, name.place(), folder);
                return rowsByFile
                    .computeIfAbsent(file, any -> new HashMap<>())
                    .computeIfAbsent(
                        columns,
                        any ->
                            new Tree.Items(
                                name.place(),
                                List.copyOf(Register.read(file, name.place(), columns, mistakes))));
              })
          .orElse(none);
    }
  }

  /**
   * Sets a key such as {@code soc.min}. A number that stood for the whole table stays in the rest.
   */
  private static Tree.Mapping with(
      Tree.Mapping device, String key, Tree value, List<String> columns) {
    int dot = key.indexOf('.');
    if (dot < 0) {
      return device.with(key, value);
    }
    String outer = key.substring(0, dot);
    List<String> innerKeys =
        columns.stream()
            .filter(other -> other.startsWith(outer + "."))
            .map(other -> other.substring(dot + 1))
            .toList();
    Tree old = device.get(outer).orElse(Tree.Mapping.EMPTY);
    Tree.Mapping inner =
        new Tree.Mapping(
            value.place(), old instanceof Tree.Mapping table ? table.entries() : List.of());
    for (String other : old instanceof Tree.Scalar ? innerKeys : List.<String>of()) {
      inner = inner.with(other, old);
    }
    return device.with(outer, with(inner, key.substring(dot + 1), value, innerKeys));
  }
}
