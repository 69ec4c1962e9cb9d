package org.tercet.internal.io.opendss;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Mistake;
import org.tercet.internal.input.Place;
import org.tercet.internal.io.opendss.equipment.Component;
import org.tercet.internal.io.opendss.equipment.DssControl;
import org.tercet.internal.io.opendss.equipment.DssEquipment;
import org.tercet.internal.io.opendss.equipment.DssInvControl;
import org.tercet.internal.io.opendss.equipment.DssVsource;
import org.tercet.internal.io.opendss.equipment.Unmodelled;
import org.tercet.internal.io.opendss.script.Catalog;
import org.tercet.internal.io.opendss.script.ScriptSettings;
import org.tercet.internal.network.Bus;
import org.tercet.internal.network.CapacitorControl;
import org.tercet.internal.network.Generator;
import org.tercet.internal.network.InverterControl;
import org.tercet.internal.network.Network;
import org.tercet.internal.network.NetworkBuilder;
import org.tercet.internal.network.RegulatorControl;
import org.tercet.internal.network.Terminal;

/**
 * Gathers the enabled equipment and controls into a network, and reports all that is wrong with
 * them together.
 */
final class Assembly {
  private static final int MAX_MISTAKES = 50;
  private static final int MAX_NODES = 2_000_000;
  private static final Set<String> CUSTOMERS = Set.of("load", "generator", "pvsystem", "storage");

  private Assembly() {}

  static NetworkBuilder of(String name, Catalog catalog, boolean withControls) {
    return of(name, catalog, catalog.all(Component.class), withControls);
  }

  /** Without loads, generation or controls, on none of which the bases depend. */
  static NetworkBuilder withoutCustomers(String name, Catalog catalog) {
    List<Component> components = catalog.all(Component.class);
    components.removeIf(component -> CUSTOMERS.contains(component.kind()));
    return of(name, catalog, components, false);
  }

  private static NetworkBuilder of(
      String name, Catalog catalog, List<Component> components, boolean withControls) {
    ScriptSettings settings = catalog.settings();
    NetworkBuilder network =
        Network.builder(name)
            .controlsOn(settings.controlsOn)
            .loadMultiplier(settings.loadMultiplier);
    List<DssVsource> sources = catalog.all(DssVsource.class);
    if (sources.stream().noneMatch(DssVsource::isEnabled)) {
      throw sources.get(0).bad("is disabled, and the circuit has no other source");
    }
    Set<Mistake> mistakes = new LinkedHashSet<>();
    Map<DssEquipment, DssInvControl> governors =
        withControls ? DssInvControl.governors(catalog, mistakes) : Map.of();
    for (Component component : components) {
      try {
        if (component instanceof DssEquipment equipment && equipment.isInService()) {
          DssInvControl governor = governors.get(equipment);
          network.add(governor == null ? equipment.element() : governor.govern(equipment));
        } else if (withControls && component instanceof DssControl control && control.isEnabled()) {
          control.addTo(network);
        } else if (withControls && component instanceof Unmodelled unmodelled) {
          unmodelled.addTo(network);
        }
      } catch (BadInput bad) {
        mistakes.addAll(bad.mistakes());
        if (mistakes.size() >= MAX_MISTAKES) {
          break;
        }
      }
    }
    if (!mistakes.isEmpty()) {
      throw new BadInput(List.copyOf(mistakes));
    }
    return network;
  }

  /** Refuses a network that is too large, or whose controls measure a bus that it lacks. */
  static Network checked(Network network, Place master) {
    int nodes = 0;
    for (Bus bus : network.buses()) {
      nodes += bus.nodes().size();
    }
    if (nodes > MAX_NODES) {
      throw new BadInput(master, "the circuit has " + nodes + " nodes; the limit is " + MAX_NODES);
    }
    for (RegulatorControl control : network.regulatorControls()) {
      RegulatorControl.Remote remote = control.remote();
      requireBus(network, remote == null ? null : remote.terminal().bus(), control.place());
    }
    for (CapacitorControl control : network.capacitorControls()) {
      CapacitorControl.VoltageOverride override = control.override();
      requireBus(network, override == null ? null : override.bus(), control.place());
    }
    for (Generator generator : network.generators()) {
      InverterControl control = generator.control();
      if (control != null) {
        control
            .sensors()
            .forEach(sensor -> requireNodes(network, sensor.terminal(), control.place()));
      }
    }
    return network;
  }

  private static void requireNodes(Network network, Terminal measured, Place control) {
    requireBus(network, measured.bus(), control);
    for (int node : measured.nodes()) {
      if (node != 0 && !network.bus(measured.bus()).orElseThrow().nodes().contains(node)) {
        throw new BadInput(
            control,
            "the control measures node "
                + node
                + ", which bus '"
                + measured.bus()
                + "' does not have");
      }
    }
  }

  private static void requireBus(Network network, @Nullable String bus, Place control) {
    if (bus != null && network.busIndex(bus) < 0) {
      throw new BadInput(
          control, "the control measures bus '" + bus + "', to which nothing is connected");
    }
  }
}
