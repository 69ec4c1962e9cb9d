package org.tercet.internal.io.opendss;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Mistake;
import org.tercet.internal.input.Place;
import org.tercet.internal.io.opendss.equipment.Component;
import org.tercet.internal.io.opendss.equipment.DssControl;
import org.tercet.internal.io.opendss.equipment.DssEquipment;
import org.tercet.internal.io.opendss.equipment.DssVsource;
import org.tercet.internal.io.opendss.equipment.Unmodelled;
import org.tercet.internal.io.opendss.script.Catalog;
import org.tercet.internal.io.opendss.script.ScriptSettings;
import org.tercet.internal.network.Bus;
import org.tercet.internal.network.CapacitorControl;
import org.tercet.internal.network.Network;
import org.tercet.internal.network.NetworkBuilder;
import org.tercet.internal.network.RegulatorControl;

/**
 * Gathers the enabled equipment and controls into a network, and reports all that is wrong with
 * them together.
 */
final class Assembly {
  private static final int MAX_MISTAKES = 50;
  private static final int MAX_NODES = 2_000_000;

  private Assembly() {}

  static NetworkBuilder of(String name, Catalog catalog, boolean withControls) {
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
    for (Component component : catalog.all(Component.class)) {
      try {
        if (component instanceof DssEquipment equipment && equipment.isInService()) {
          network.add(equipment.element());
        } else if (withControls && component instanceof DssControl control && control.isEnabled()) {
          control.addTo(network);
        } else if (withControls && component instanceof Unmodelled unmodelled) {
          unmodelled.refuseIfActive();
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
    return network;
  }

  private static void requireBus(Network network, @Nullable String bus, Place control) {
    if (bus != null && network.busIndex(bus) < 0) {
      throw new BadInput(
          control, "the control measures bus '" + bus + "', to which nothing is connected");
    }
  }
}
