package org.tercet.internal.network;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.arrays.Once;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Mistake;
import org.tercet.internal.input.Place;

/** Gathers a feeder. Buses and their nodes come into being as elements mention them. */
public final class NetworkBuilder {
  final String name;
  final List<Element> elements = new ArrayList<>();
  final List<RegulatorControl> regulatorControls = new ArrayList<>();
  final List<CapacitorControl> capacitorControls = new ArrayList<>();
  final List<Mistake> notes = new ArrayList<>();
  final List<Mistake> warnings = new ArrayList<>();
  final List<BatteryController> batteryControllers = new ArrayList<>();
  boolean controlsOn = true;
  double loadMultiplier = 1;
  CaseData caseData = CaseData.NONE;
  Supplier<Map<String, Double>> solvedPositions = Map::of;
  private final Map<String, BusDraft> drafts = new LinkedHashMap<>();

  private static final class BusDraft {
    final List<Integer> nodes = new ArrayList<>(3);
    double baseKv;
    Bus.@Nullable Coordinates coordinates;

    void mention(List<Integer> mentioned) {
      for (Integer node : mentioned) {
        if (node != 0 && !nodes.contains(node)) {
          nodes.add(node);
        }
      }
    }
  }

  NetworkBuilder(String name) {
    this.name = name;
  }

  /** Adds an element. The first source is the main one. */
  public NetworkBuilder add(Element element) {
    elements.add(element);
    return mentionNodes(element);
  }

  public NetworkBuilder add(Bus bus) {
    BusDraft draft = draft(bus.name());
    draft.mention(bus.nodes());
    draft.baseKv = bus.baseKv();
    draft.coordinates = bus.coordinates();
    return this;
  }

  public NetworkBuilder add(RegulatorControl control) {
    regulatorControls.add(control);
    return this;
  }

  public NetworkBuilder add(CapacitorControl control) {
    capacitorControls.add(control);
    return this;
  }

  public NetworkBuilder add(BatteryController controller) {
    batteryControllers.add(controller);
    return this;
  }

  /** Puts the element in place of the one with its id, or adds it if there is none. */
  public NetworkBuilder replace(Element element) {
    for (int i = 0; i < elements.size(); i++) {
      if (same(elements.get(i), element)) {
        elements.set(i, element);
        return mentionNodes(element);
      }
    }
    return add(element);
  }

  /** Removes the element and any control that moves or measures it. Its buses stay. */
  public NetworkBuilder remove(Element element) {
    elements.removeIf(other -> same(other, element));
    regulatorControls.removeIf(
        control -> element instanceof Transformer && control.transformer().equals(element.name()));
    capacitorControls.removeIf(
        control ->
            control.element().equals(element.id())
                || (element instanceof Capacitor && control.capacitor().equals(element.name())));
    return this;
  }

  /** Sets a bus's line-to-line base. */
  public NetworkBuilder baseKv(String bus, double kv) {
    draft(bus).baseKv = kv;
    return this;
  }

  /** Places a bus. A bus that nothing has mentioned is ignored. */
  public NetworkBuilder coordinates(String bus, double x, double y) {
    BusDraft draft = drafts.get(bus.toLowerCase(Locale.ROOT));
    if (draft != null) {
      draft.coordinates = new Bus.Coordinates(x, y);
    }
    return this;
  }

  public NetworkBuilder controlsOn(boolean on) {
    controlsOn = on;
    return this;
  }

  public NetworkBuilder loadMultiplier(double multiplier) {
    loadMultiplier = multiplier;
    return this;
  }

  /** Takes what {@link Network#solvedPositions} calls when it is first asked. */
  public NetworkBuilder solvedPositions(Supplier<Map<String, Double>> positions) {
    solvedPositions = new Once<>(positions);
    return this;
  }

  public NetworkBuilder caseData(CaseData data) {
    caseData = data;
    return this;
  }

  /** Records something that the reader left out or assumed. */
  public NetworkBuilder note(Place place, String text) {
    notes.add(new Mistake(place, text));
    return this;
  }

  /** Records a note that points at a mistake in the model. */
  public NetworkBuilder warn(Place place, String text) {
    warnings.add(new Mistake(place, text));
    return note(place, text);
  }

  public Network build() {
    Network network = new Network(this);
    if (network.sources().isEmpty()) {
      throw new BadInput(Place.NOWHERE, "feeder " + name + " has no source");
    }
    return network;
  }

  List<Bus> buses() {
    List<Bus> buses = new ArrayList<>(drafts.size());
    for (Map.Entry<String, BusDraft> entry : drafts.entrySet()) {
      BusDraft draft = entry.getValue();
      buses.add(new Bus(entry.getKey(), draft.baseKv, draft.nodes, draft.coordinates));
    }
    return List.copyOf(buses);
  }

  private NetworkBuilder mentionNodes(Element element) {
    for (Terminal terminal : element.terminals()) {
      draft(terminal.bus()).mention(terminal.nodes());
    }
    return this;
  }

  private BusDraft draft(String bus) {
    return drafts.computeIfAbsent(bus.toLowerCase(Locale.ROOT), key -> new BusDraft());
  }

  private static boolean same(Element one, Element other) {
    return one.name().equals(other.name()) && one.kindName().equals(other.kindName());
  }
}
