package org.tercet.internal.device;

import java.util.List;

/** A kind of {@link Device}. Results show its total power, and redispatch keeps its state. */
public interface PowerKind extends DeviceKind {
  /** What one device is called, such as "generator". */
  String noun();

  /** The keys of a redispatch line that hold measurements of its devices. */
  default List<String> measuredKeys() {
    return List.of();
  }

  /** Whether such a key holds a list of its devices' names, rather than a value by name. */
  default boolean listsNames(String measuredKey) {
    return false;
  }

  /** Where a redispatch state file keeps its devices. */
  default String stateKey() {
    return key();
  }
}
