package org.tercet.internal.io.feeder;

import static org.tercet.internal.text.Listing.count;
import static org.tercet.internal.text.Listing.figure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.tercet.internal.input.Mistake;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.network.Bus;
import org.tercet.internal.network.Capacitor;
import org.tercet.internal.network.Element;
import org.tercet.internal.network.Generator;
import org.tercet.internal.network.InverterControl;
import org.tercet.internal.network.InverterCurves;
import org.tercet.internal.network.Load;
import org.tercet.internal.network.LoadShape;
import org.tercet.internal.network.Network;
import org.tercet.internal.network.Source;
import org.tercet.internal.network.Wiring;
import org.tercet.internal.text.Listing;

/** What was understood of a feeder, and what was left out or has no supply. */
public final class FeederDescription {
  private FeederDescription() {}

  public static String of(Network network) {
    Listing listing = new Listing("Feeder " + network.name());
    String levels =
        network.buses().stream()
            .map(Bus::baseKv)
            .filter(kv -> kv > 0)
            .sorted(Comparator.reverseOrder())
            .map(Listing::figure)
            .distinct()
            .collect(Collectors.joining(", "));
    listing.add(
        "Buses",
        network.buses().size()
            + ", with "
            + count(network.buses().stream().mapToInt(bus -> bus.nodes().size()).sum(), "node")
            + (levels.isEmpty() ? "" : ", at " + levels + " kV"));
    listing.addSome("Source", network.sources().stream().map(FeederDescription::source).toList());
    Map<String, Long> kinds =
        network.elements().stream()
            .filter(element -> !(element instanceof Source))
            .collect(Collectors.groupingBy(Element::kindName, TreeMap::new, Collectors.counting()));
    listing.add(
        "Elements",
        kinds.entrySet().stream()
            .map(kind -> count(kind.getValue(), kind.getKey()))
            .collect(Collectors.joining(", ")));
    listing.add(
        "Load",
        power(network.loads())
            + (network.loadMultiplier() == 1 ? "" : ", times " + figure(network.loadMultiplier())));
    listing.addSome(
        "Load shapes",
        network.loads().stream()
            .map(Load::shape)
            .filter(Objects::nonNull)
            .map(FeederDescription::shape)
            .distinct()
            .toList());
    listing.addSome(
        "Generation", network.generators().stream().map(FeederDescription::generator).toList());
    listing.addSome(
        "Capacitors", network.capacitors().stream().map(FeederDescription::capacitor).toList());

    listing.addSome(network.controlsOn() ? "Controls" : "Controls off", controls(network));
    LiveNodes live = new LiveNodes(network);
    listing.addSome(
        "Dead buses",
        network.buses().stream()
            .filter(bus -> bus.nodes().stream().noneMatch(node -> live.isLive(bus.name(), node)))
            .map(Bus::name)
            .toList());
    List<Mistake> cutOff = cutOff(network, live);
    listing.add("Cut off", cutOff.stream().map(Mistake::cause).toList());
    listing.add(
        "Notes",
        network.notes().stream()
            .filter(note -> !network.warnings().contains(note))
            .map(Mistake::toString)
            .toList());
    List<String> health = new ArrayList<>();
    if (!cutOff.isEmpty()) {
      health.add(count(cutOff.size(), "element") + " without supply");
    }
    network.warnings().forEach(warning -> health.add(warning.toString()));
    listing.add("Health", health.isEmpty() ? List.of("no sure mistake found") : health);
    return listing.text();
  }

  /** A line for each load and generator that an open switch or conductor leaves without supply. */
  public static List<Mistake> cutOff(Network network) {
    return cutOff(network, new LiveNodes(network));
  }

  private static List<Mistake> cutOff(Network network, LiveNodes live) {
    List<Mistake> found = new ArrayList<>();
    network.loads().forEach(load -> cutOff(load, load.wiring(), load.kw(), live, found));
    network
        .generators()
        .forEach(generator -> cutOff(generator, generator.wiring(), generator.kw(), live, found));
    return found;
  }

  private static void cutOff(
      Element element, Wiring wiring, double kw, LiveNodes live, List<Mistake> found) {
    int dead = wiring.phases() - live.legs(wiring);
    if (dead > 0) {
      String part =
          dead == wiring.phases() ? "" : " on " + dead + " of its " + wiring.phases() + " phases";
      found.add(
          new Mistake(
              element.place(),
              element.id()
                  + " ("
                  + figure(kw)
                  + " kW at bus "
                  + wiring.bus()
                  + ") has no supply"
                  + part));
    }
  }

  private static List<String> controls(Network network) {
    List<String> controls = new ArrayList<>();
    network
        .regulatorControls()
        .forEach(
            control ->
                controls.add(
                    "regulator "
                        + control.transformer()
                        + " holds "
                        + figure(control.forward().volts())
                        + " V in a band of "
                        + figure(control.forward().bandVolts())
                        + " V"));
    network
        .capacitorControls()
        .forEach(
            control ->
                controls.add(
                    "capacitor "
                        + control.capacitor()
                        + " follows "
                        + Field.word(control.measure())
                        + " at "
                        + control.element()));
    network.generators().stream()
        .map(Generator::control)
        .filter(Objects::nonNull)
        .collect(
            Collectors.groupingBy(FeederDescription::curves, TreeMap::new, Collectors.counting()))
        .forEach(
            (curves, inverters) -> controls.add(curves + " on " + count(inverters, "inverter")));
    return controls;
  }

  private static String source(Source source) {
    return "bus "
        + source.terminal().bus()
        + " at "
        + figure(source.pu())
        + " pu, "
        + count(source.terminal().conductors(), "phase");
  }

  private static String power(List<Load> loads) {
    return figure(loads.stream().mapToDouble(Load::kw).sum())
        + " kW, "
        + figure(loads.stream().mapToDouble(Load::kvar).sum())
        + " kvar";
  }

  private static String shape(LoadShape shape) {
    return shape.name()
        + ": "
        + count(shape.points(), "point")
        + " over "
        + figure(shape.spanHours())
        + " h";
  }

  private static String generator(Generator generator) {
    return generator.id()
        + " at bus "
        + generator.wiring().bus()
        + ": "
        + figure(generator.kw())
        + " of "
        + figure(generator.rating().maxKw())
        + " kW";
  }

  private static String capacitor(Capacitor bank) {
    return bank.name()
        + " at bus "
        + bank.from().bus()
        + ": "
        + figure(bank.totalKvar())
        + " kvar, "
        + bank.position()
        + " of "
        + count(bank.steps().size(), "step")
        + " closed";
  }

  private static String curves(InverterControl control) {
    InverterCurves curves = control.curves();
    String both =
        curves.voltWatt() == null
            ? "volt-var"
            : curves.voltVar() == null ? "volt-watt" : "volt-var and volt-watt";
    return "invcontrol." + control.name() + " follows " + both;
  }
}
