package org.tercet.internal.io.feeder;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.tercet.internal.input.Mistake;
import org.tercet.internal.network.Bus;
import org.tercet.internal.network.Capacitor;
import org.tercet.internal.network.Element;
import org.tercet.internal.network.Generator;
import org.tercet.internal.network.Load;
import org.tercet.internal.network.Network;
import org.tercet.internal.network.Terminal;
import org.tercet.internal.network.Transformer;
import org.tercet.internal.network.Winding;
import org.tercet.internal.network.Wiring;
import org.tercet.internal.powerflow.admittance.VoltageBases;
import org.tercet.internal.text.Listing;

/** Finds equipment and bases that are far from the voltage that their bus has with no load. */
final class RatedVoltages {
  /** Taps and 240 V across a 208 V base stay within this factor; a slip of √3 or 2 does not. */
  private static final double FAR = 1.3;

  /** One leg or coil of an element. */
  private record RatedLeg(Element element, String bus, int node, int returnNode, double volts) {}

  private final Network network;
  private final List<RatedLeg> doubtful = new ArrayList<>();

  RatedVoltages(Network network) {
    this.network = network;
    network.loads().forEach(load -> screen(load, load.wiring()));
    network.generators().forEach(generator -> screen(generator, generator.wiring()));
    for (Capacitor bank : network.capacitors()) {
      screen(bank, bank.from().bus(), bank.from().node(0), bank.to().node(0), bank.legKv());
    }
    for (Transformer transformer : network.transformers()) {
      for (int w = 0; w < transformer.windings().size(); w++) {
        Winding winding = transformer.windings().get(w);
        Terminal terminal = winding.terminal();
        screen(
            transformer,
            terminal.bus(),
            terminal.node(0),
            terminal.node(transformer.returnConductor(w, 0)),
            winding.coilKv());
      }
    }
  }

  /**
   * The warnings on bases, then those on equipment. They cost a solve only if a rating misses its
   * base.
   */
  List<List<Mistake>> warnings() {
    if (doubtful.isEmpty()) {
      return List.of();
    }
    VoltageBases.NoLoad noLoad = VoltageBases.noLoad(network);
    LiveNodes live = new LiveNodes(network);
    Map<Double, Mistake> bases = new LinkedHashMap<>();
    Map<String, Mistake> equipment = new LinkedHashMap<>();
    for (RatedLeg leg : doubtful) {
      if (IntStream.of(leg.node, leg.returnNode)
          .anyMatch(node -> isPhase(node) && !live.isLive(leg.bus, node))) {
        continue;
      }
      double volts = noLoad.volts(leg.bus, leg.node, leg.returnNode);
      Bus bus = network.bus(leg.bus).orElseThrow();
      double[] pu =
          live.phases(bus).stream()
              .mapToDouble(phase -> noLoad.volts(leg.bus, phase, 0) / bus.baseVolts())
              .toArray();
      if (isFar(volts / leg.volts)) {
        equipment.putIfAbsent(leg.element.id(), misrated(leg, volts));
      } else if (pu.length > 0 && Arrays.stream(pu).allMatch(RatedVoltages::isFar)) {
        bases.putIfAbsent(bus.baseKv(), wrongBase(leg, bus, pu[0]));
      }
    }
    return List.of(List.copyOf(bases.values()), List.copyOf(equipment.values()));
  }

  private static Mistake misrated(RatedLeg leg, double volts) {
    boolean follows = leg.element instanceof Load || leg.element instanceof Generator;
    return new Mistake(
        leg.element.place(),
        leg.element.id()
            + " is rated for "
            + kv(leg.volts)
            + " across a phase, and gets "
            + kv(volts)
            + " at bus "
            + leg.bus
            + (follows ? ", so its power may be far from that stated" : "")
            + "; check its kV, which is line to line on two or three phases");
  }

  private static Mistake wrongBase(RatedLeg leg, Bus bus, double pu) {
    return new Mistake(
        leg.element.place(),
        "bus "
            + bus.name()
            + " is at "
            + rounded(pu)
            + " pu with no load, on a base of "
            + rounded(bus.baseKv())
            + " kV; add "
            + rounded(pu * bus.baseKv())
            + " to 'Set voltagebases', whose entries are line to line");
  }

  private void screen(Element element, Wiring wiring) {
    Terminal terminal = wiring.terminal();
    screen(
        element,
        wiring.bus(),
        terminal.node(0),
        terminal.node(wiring.returnConductor(0)),
        wiring.legKv());
  }

  private void screen(Element element, String bus, int node, int returnNode, double legKv) {
    double base = network.buses().get(network.busIndex(bus)).baseVolts();
    double expected = isPhase(node) && isPhase(returnNode) ? Math.sqrt(3) * base : base;
    if (base > 0 && (isPhase(node) || isPhase(returnNode)) && isFar(expected / (1000 * legKv))) {
      doubtful.add(new RatedLeg(element, bus, node, returnNode, 1000 * legKv));
    }
  }

  private static boolean isPhase(int node) {
    return node >= 1 && node <= 3;
  }

  private static boolean isFar(double ratio) {
    return ratio > FAR || ratio < 1 / FAR;
  }

  private static String kv(double volts) {
    return rounded(volts / 1000) + " kV";
  }

  private static String rounded(double value) {
    return Listing.figure(
        Double.isFinite(value) ? new BigDecimal(value, new MathContext(3)).doubleValue() : value);
  }
}
