package org.tercet.internal.io.feeder;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tercet.internal.input.Mistake;
import org.tercet.internal.network.BatteryController;
import org.tercet.internal.network.CapacitorControl;
import org.tercet.internal.network.Element;
import org.tercet.internal.network.Network;
import org.tercet.internal.network.NetworkBuilder;
import org.tercet.internal.network.Source;

/** What a study does to its feeder, gathered while reading and applied in one pass. */
public final class NetworkChanges {
  private final Network network;

  /** What takes the place of each element, by its id. Its own control, if any, goes too. */
  private final Map<String, List<Element>> replacements = new LinkedHashMap<>();

  public NetworkChanges(Network network) {
    this.network = network;
  }

  /** Returns false if the element has been replaced or removed already. */
  public boolean replace(Element element, List<? extends Element> others) {
    return replacements.putIfAbsent(element.id(), List.copyOf(others)) == null;
  }

  public boolean isRemoved(Element element) {
    return isGone(element.id());
  }

  /** The ids of the elements that are gone. */
  public List<String> removed() {
    List<String> ids = new ArrayList<>(replacements.keySet());
    ids.removeIf(id -> !isGone(id));
    return ids;
  }

  /** The id by which an element is known afterwards. */
  public String idOf(Element element) {
    return replacements.getOrDefault(element.id(), List.of()).stream()
        .findFirst()
        .orElse(element)
        .id();
  }

  public void setSourceVoltage(double pu) {
    Source s = network.source();
    if (pu != s.pu() || s.shape() != null) {
      replace(
          s,
          List.of(
              new Source(
                  s.name(),
                  s.place(),
                  s.terminal(),
                  s.back(),
                  s.phaseKv(),
                  pu,
                  s.angleDeg(),
                  s.sequence(),
                  s.ohms(),
                  null)));
    }
  }

  /** The controls of the capacitors that the study does not list. */
  public List<CapacitorControl> keptCapacitorControls() {
    return network.capacitorControls().stream()
        .filter(control -> !replacements.containsKey("capacitor." + control.capacitor()))
        .toList();
  }

  /** The changed network. Its load multiplier is 1, since the study's demand holds it. */
  public Network apply() {
    if (replacements.isEmpty()
        && network.loadMultiplier() == 1
        && network.batteryControllers().isEmpty()) {
      return network;
    }
    NetworkBuilder builder = Network.builder(network.name()).controlsOn(network.controlsOn());
    network.buses().forEach(builder::add);
    for (Element element : network.elements()) {
      replacements.getOrDefault(element.id(), List.of(element)).forEach(builder::add);
    }
    network.regulatorControls().stream()
        .filter(control -> !replacements.containsKey("transformer." + control.transformer()))
        .forEach(builder::add);
    keptCapacitorControls().forEach(builder::add);
    for (Mistake note : network.notes()) {
      if (!network.warnings().contains(note)) {
        builder.note(note.place(), note.cause());
      } else if (!isGone(note.cause().split(" ", 2)[0])) {
        builder.warn(note.place(), note.cause());
      }
    }
    network.batteryControllers().forEach(controller -> setAside(controller, builder));
    return builder.caseData(network.caseData()).solvedPositions(this::keptPositions).build();
  }

  private boolean isGone(String id) {
    return List.of().equals(replacements.get(id));
  }

  private void setAside(BatteryController controller, NetworkBuilder builder) {
    for (String battery : controller.batteries()) {
      if (!isGone(battery)) {
        throw controller.refusal(battery);
      }
    }
    builder.note(
        controller.place(),
        controller.id() + " is set aside, since the study schedules its batteries");
  }

  private Map<String, Double> keptPositions() {
    Map<String, Double> kept = new HashMap<>(network.solvedPositions());
    kept.keySet().removeAll(replacements.keySet());
    return kept;
  }
}
