package org.tercet.internal.network;

import java.util.List;
import org.tercet.internal.input.Place;

/**
 * A fixed admittance at one bus. What it absorbs is demand, not loss.
 *
 * @param kindName such as "reactor" or "shunt"
 * @param siemens gives the current into each conductor from the conductors' voltages to ground
 */
public record Shunt(
    String name, Place place, String kindName, Terminal terminal, ComplexMatrix siemens)
    implements Element {
  @Override
  public List<Terminal> terminals() {
    return List.of(terminal);
  }
}
