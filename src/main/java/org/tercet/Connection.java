package org.tercet;

/** How a device, load or winding is joined to its phases. */
public enum Connection {
  /** Each phase to ground. */
  WYE,
  /** Phase to phase. */
  DELTA
}
