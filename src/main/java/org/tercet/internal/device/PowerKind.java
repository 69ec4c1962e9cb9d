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

  /** Where a redispatch state file keeps its devices. */
  default String stateKey() {
    return key();
  }
}
