package org.tercet.internal.device;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.io.feeder.FeederIndex;
import org.tercet.internal.io.feeder.ReadContext;
import org.tercet.internal.text.Text;

/** One kind of equipment: how it is read, and what is said of all its devices together. */
public interface DeviceKind {
  /** Its section of the study file, such as "generators". */
  String key();

  /** Whether its devices are {@link EnergyStore}s, which take more memory to solve. */
  default boolean storesEnergy() {
    return false;
  }

  /** Reads that section, which may be absent. */
  List<? extends Equipment> read(Field section, ReadContext context);

  /** The keys of one of its devices, with those inside a table written like {@code soc.min}. */
  default List<String> columns() {
    return List.of();
  }

  /** Its keys whose value is a list of tables or a CSV file of them, each with its own keys. */
  default Map<String, List<String>> listKeys() {
    return Map.of();
  }

  /** Some keys, and those inside each of their tables as {@link #columns} has them. */
  static List<String> withInner(List<String> own, Map<String, List<String>> byTable) {
    List<String> all = new ArrayList<>(own);
    new TreeMap<>(byTable)
        .forEach((table, inner) -> inner.forEach(key -> all.add(table + "." + key)));
    return all;
  }

  /** The heading over its devices, such as "Generators". */
  default String title() {
    return Text.capitalised(key());
  }

  /** Its keys whose value may name a profile column. */
  default List<String> seriesKeys() {
    return List.of();
  }

  /** Its lines of the study that {@code init} writes. */
  default List<String> starter(FeederIndex feeder) {
    return List.of();
  }

  /** Adds the rows that join its devices to others, once every device has its variables. */
  default void join(ModelBuilder builder) {}

  /** What its devices do under a schedule, as a line of the summary. */
  default Optional<String> activity(StudyView study, DeviceSchedule schedule) {
    return Optional.empty();
  }
}
