package org.tercet.internal.network;

/** How the legs of a device are joined. */
public enum PhaseConnection {
  /** Each leg runs from a phase to the neutral. */
  WYE,
  /** Each leg runs from a phase to the next. */
  DELTA
}
