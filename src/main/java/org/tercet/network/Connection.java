package org.tercet.network;

/** How the legs of a device are joined. */
public enum Connection {
  /** Each leg runs from a phase to the neutral. */
  WYE,
  /** Each leg runs from a phase to the next. */
  DELTA
}
