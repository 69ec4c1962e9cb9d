package org.tercet.internal.network;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.tercet.internal.input.Mistake;

/**
 * A whole feeder. Lists keep the order in which things were added, and an element's index in its
 * list is how the power flow refers to it.
 */
public final class Network {
  private final String name;
  private final List<Bus> buses;
  private final Map<String, Integer> busIndex = new HashMap<>();
  private final List<Element> elements;
  private final List<Source> sources;
  private final List<Branch> branches;
  private final List<Line> lines;
  private final List<Transformer> transformers;
  private final List<Capacitor> capacitors;
  private final List<Shunt> shunts;
  private final List<Load> loads;
  private final List<Generator> generators;
  private final List<RegulatorControl> regulatorControls;
  private final List<CapacitorControl> capacitorControls;
  private final boolean controlsOn;
  private final double loadMultiplier;
  private final List<Mistake> notes;
  private final CaseData caseData;
  private final Supplier<Map<String, Double>> solvedPositions;
  private final List<Mistake> warnings;
  private final List<BatteryController> batteryControllers;

  Network(NetworkBuilder builder) {
    name = builder.name;
    buses = builder.buses();
    for (Bus bus : buses) {
      busIndex.put(bus.name(), busIndex.size());
    }
    elements = List.copyOf(builder.elements);
    sources = ofType(Source.class);
    branches = ofType(Branch.class);
    lines = ofType(Line.class);
    transformers = ofType(Transformer.class);
    capacitors = ofType(Capacitor.class);
    shunts = ofType(Shunt.class);
    loads = ofType(Load.class);
    generators = ofType(Generator.class);
    regulatorControls = List.copyOf(builder.regulatorControls);
    capacitorControls = List.copyOf(builder.capacitorControls);
    controlsOn = builder.controlsOn;
    loadMultiplier = builder.loadMultiplier;
    notes = List.copyOf(builder.notes);
    caseData = builder.caseData;
    solvedPositions = builder.solvedPositions;
    warnings = List.copyOf(builder.warnings);
    batteryControllers = List.copyOf(builder.batteryControllers);
  }

  public static NetworkBuilder builder(String name) {
    return new NetworkBuilder(name);
  }

  public String name() {
    return name;
  }

  public List<Bus> buses() {
    return buses;
  }

  /** The place of a bus in {@link #buses}, or -1. Letter case is ignored. */
  public int busIndex(String bus) {
    Integer index = busIndex.get(bus);
    return index != null ? index : busIndex.getOrDefault(bus.toLowerCase(Locale.ROOT), -1);
  }

  public Optional<Bus> bus(String bus) {
    int index = busIndex(bus);
    return index < 0 ? Optional.empty() : Optional.of(buses.get(index));
  }

  public List<Element> elements() {
    return elements;
  }

  /** Looks through all elements for an {@link Element#id}. Letter case is ignored. */
  public Optional<Element> element(String id) {
    String wanted = id.toLowerCase(Locale.ROOT);
    for (Element element : elements) {
      if (wanted.endsWith(element.name()) && element.id().equals(wanted)) {
        return Optional.of(element);
      }
    }
    return Optional.empty();
  }

  /** The main source, whose voltage a study may set. */
  public Source source() {
    return sources.get(0);
  }

  public List<Source> sources() {
    return sources;
  }

  /** Lines and transformers together. */
  public List<Branch> branches() {
    return branches;
  }

  public List<Line> lines() {
    return lines;
  }

  public List<Transformer> transformers() {
    return transformers;
  }

  public List<Capacitor> capacitors() {
    return capacitors;
  }

  public List<Shunt> shunts() {
    return shunts;
  }

  public List<Load> loads() {
    return loads;
  }

  public List<Generator> generators() {
    return generators;
  }

  public List<RegulatorControl> regulatorControls() {
    return regulatorControls;
  }

  public List<CapacitorControl> capacitorControls() {
    return capacitorControls;
  }

  /** Whether the regulator and capacitor controls act. */
  public boolean controlsOn() {
    return controlsOn;
  }

  /** Scales every load whose status is variable. */
  public double loadMultiplier() {
    return loadMultiplier;
  }

  /** What the reader left out or assumed, and the {@link #warnings}. */
  public List<Mistake> notes() {
    return notes;
  }

  /** The notes that point at a mistake in the model. */
  public List<Mistake> warnings() {
    return warnings;
  }

  public List<BatteryController> batteryControllers() {
    return batteryControllers;
  }

  /**
   * Where a solution that ends the script leaves taps and capacitors, by {@link Element#id}; empty
   * if there is none. The elements hold their positions from before it. The first call costs that
   * solution.
   */
  public Map<String, Double> solvedPositions() {
    return solvedPositions.get();
  }

  public CaseData caseData() {
    return caseData;
  }

  /** A builder that starts as a copy of this network. */
  public NetworkBuilder toBuilder() {
    NetworkBuilder builder = builder(name).controlsOn(controlsOn).loadMultiplier(loadMultiplier);
    buses.forEach(builder::add);
    builder.elements.addAll(elements);
    builder.regulatorControls.addAll(regulatorControls);
    builder.capacitorControls.addAll(capacitorControls);
    builder.notes.addAll(notes);
    builder.warnings.addAll(warnings);
    builder.batteryControllers.addAll(batteryControllers);
    return builder.caseData(caseData).solvedPositions(solvedPositions);
  }

  /** A copy with the element in place of the one with its id, or added if there is none. */
  public Network with(Element element) {
    return toBuilder().replace(element).build();
  }

  /** A copy without the element, or any control that moves or measures it. */
  public Network without(Element element) {
    return toBuilder().remove(element).build();
  }

  private <T> List<T> ofType(Class<T> type) {
    List<T> found = new ArrayList<>();
    for (Element element : elements) {
      if (type.isInstance(element)) {
        found.add(type.cast(element));
      }
    }
    return List.copyOf(found);
  }
}
