package org.tercet.internal.device;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.tercet.internal.input.Numbers;
import org.tercet.internal.input.tree.Tree;
import org.tercet.internal.input.tree.TreeWriter;
import org.tercet.internal.io.feeder.FeederIndex;
import org.tercet.internal.network.Generator;
import org.tercet.internal.network.Network;

/** A kind's section of the study that {@code init} writes. */
public final class StarterSection {
  private StarterSection() {}

  /**
   * Lists the feeder's own elements with one type of rating, or else gives an example as a comment.
   *
   * @param example the keys of that example, with {@code %s} for its bus
   * @param ownKeys adds what the kind needs beyond a name, a site and {@code max_kw}
   */
  public static <R extends Generator.Rating> List<String> of(
      String key,
      FeederIndex feeder,
      Class<R> rating,
      String example,
      BiConsumer<R, Map<String, Object>> ownKeys) {
    Network network = feeder.network();
    // Listing an inverter would set its own curves aside.
    List<Generator> own =
        network.generators().stream()
            .filter(unit -> rating.isInstance(unit.rating()) && unit.control() == null)
            .toList();
    if (own.isEmpty()) {
      String bus =
          network.loads().isEmpty()
              ? network.buses().get(network.buses().size() - 1).name()
              : network.loads().get(0).wiring().bus();
      return List.of(
          "# " + key + ":", "#   - " + example.replace("%s", TreeWriter.scalar(bus)), "");
    }
    List<String> lines =
        new ArrayList<>(
            List.of(
                "# Each takes the place of the feeder's element of that name, and inherits what it leaves out.",
                key + ":"));
    for (Generator unit : own) {
      Map<String, Object> keys = new LinkedHashMap<>();
      Site site = Site.of(unit.wiring());
      keys.put(
          "name", feeder.named(Generator.class, unit.name()).size() > 1 ? unit.id() : unit.name());
      keys.put("bus", site.bus());
      keys.put("phases", Site.letters(site.phases()));
      keys.put("max_kw", Numbers.text(unit.rating().maxKw()));
      ownKeys.accept(rating.cast(unit.rating()), keys);
      lines.add("  - " + TreeWriter.inline(Tree.of(keys)));
    }
    lines.add("");
    return lines;
  }
}
