package org.tercet;

/** How a device, load or winding is joined to its phases. */
public enum Connection {
  /** Each phase to the neutral: for a study's device that of its bus, or ground if it has none. */
  WYE,
  /** Phase to phase. */
  DELTA,
  /** Each phase to ground, even where the bus has a neutral. */
  GROUNDED
}
