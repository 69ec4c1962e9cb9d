package org.tercet.internal.network;

import java.util.List;
import org.tercet.internal.input.Place;

/** A piece of equipment that carries current. */
public sealed interface Element permits Source, Branch, Capacitor, Shunt, Load, Generator {
  /** In lower case, and unique among the elements of its kind. */
  String name();

  /** What an engineer calls it, in lower case: "line", "transformer", "load" and so on. */
  String kindName();

  Place place();

  List<Terminal> terminals();

  /** Unique in the network, such as "line.650632". */
  default String id() {
    return kindName() + "." + name();
  }
}
