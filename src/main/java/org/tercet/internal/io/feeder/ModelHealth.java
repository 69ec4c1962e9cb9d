package org.tercet.internal.io.feeder;

import java.util.ArrayList;
import java.util.List;
import org.tercet.internal.input.Mistake;
import org.tercet.internal.network.Network;
import org.tercet.internal.network.NetworkBuilder;

/** Warns of what is surely a mistake in a feeder, although its power flow may solve. */
final class ModelHealth {
  /** One slip in a converter can touch thousands of elements. */
  private static final int SHOWN_OF_A_KIND = 5;

  private ModelHealth() {}

  /** The same network, with the warnings among its notes. */
  static Network checked(Network network) {
    List<List<Mistake>> kinds = new ArrayList<>(new RatedVoltages(network).warnings());
    kinds.add(new FloatingLoads(network).warnings());
    if (kinds.stream().allMatch(List::isEmpty)) {
      return network;
    }
    NetworkBuilder builder = network.toBuilder();
    for (List<Mistake> kind : kinds) {
      kind.stream()
          .limit(SHOWN_OF_A_KIND)
          .forEach(each -> builder.warn(each.place(), each.cause()));
      if (kind.size() > SHOWN_OF_A_KIND) {
        builder.warn(
            kind.get(SHOWN_OF_A_KIND).place(),
            "the last warning also holds for "
                + (kind.size() - SHOWN_OF_A_KIND)
                + " more, the first on this line");
      }
    }
    return builder.build();
  }
}
