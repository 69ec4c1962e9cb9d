package org.tercet;

import static org.tercet.internal.input.Place.NOWHERE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.tercet.internal.input.Spelling;
import org.tercet.internal.network.Bus;
import org.tercet.internal.network.Capacitor;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.ComplexMatrix;
import org.tercet.internal.network.Element;
import org.tercet.internal.network.Line;
import org.tercet.internal.network.Load;
import org.tercet.internal.network.Network;
import org.tercet.internal.network.NetworkBuilder;
import org.tercet.internal.network.PhaseConnection;
import org.tercet.internal.network.Source;
import org.tercet.internal.network.Tap;
import org.tercet.internal.network.Terminal;
import org.tercet.internal.network.Transformer;
import org.tercet.internal.network.Winding;
import org.tercet.internal.network.Wiring;

/**
 * Builds a feeder outwards from its source: each branch starts at a bus that exists, and creates
 * the bus it ends at if need be. Phases are written like "abc" or "ac", and kV are line to line. A
 * method that is given bad values throws {@link InputException} and changes nothing.
 */
public final class FeederBuilder {
  private static final double SQRT3 = Math.sqrt(3);
  private static final int[] ABC = {1, 2, 3};

  private final String name;
  private final String sourceBus;
  private final Map<String, Bus> buses = new HashMap<>();
  private final List<Element> elements = new ArrayList<>();
  private final Set<String> ids = new HashSet<>();
  private double sourcePu = 1;

  FeederBuilder(String name, String sourceBus, double kv) {
    require(positive(kv), "the source's kV must be above 0");
    this.name = checkedName(name);
    this.sourceBus = checkedName(sourceBus);
    buses.put(this.sourceBus, new Bus(this.sourceBus, kv, List.of(1, 2, 3), null));
  }

  /** The voltage of the ideal source; 1 unless set. */
  public FeederBuilder sourceVoltagePu(double pu) {
    require(positive(pu), "the source's voltage must be above 0");
    sourcePu = pu;
    return this;
  }

  /** A three-phase line with this impedance in each phase and no coupling. */
  public FeederBuilder line(String name, String from, String to, double rOhms, double xOhms) {
    return line(name, from, to, ABC, ComplexMatrix.diagonal(3, new Complex(rOhms, xOhms)));
  }

  /** A line with symmetric matrices of resistance and reactance, in the order of its phases. */
  public FeederBuilder line(
      String name, String from, String to, String phases, double[][] rOhms, double[][] xOhms) {
    int[] nodes = nodes(phases);
    require(
        symmetric(rOhms, nodes.length) && symmetric(xOhms, nodes.length),
        "line " + name + " needs symmetric matrices with a row for each phase");
    ComplexMatrix ohms =
        ComplexMatrix.of(nodes.length, (i, j) -> new Complex(rOhms[i][j], xOhms[i][j]));
    return line(name, from, to, nodes, ohms);
  }

  private FeederBuilder line(String name, String from, String to, int[] nodes, ComplexMatrix ohms) {
    Bus start = bus(from, nodes);
    require(
        Arrays.stream(ohms.interleaved()).allMatch(Double::isFinite) && !ohms.isZero(),
        "line " + name + " needs a finite impedance that is not zero");
    Line line =
        Line.of(
            checkedName(name), Terminal.of(from, nodes), Terminal.of(checkedName(to), nodes), ohms);
    return branch(line, start.baseKv());
  }

  /**
   * A three-phase transformer with a grounded wye secondary. A study can move the secondary's tap
   * by 16 steps of 0.625% each way, so equal voltages make a regulator.
   *
   * @param rPercent the resistance of both windings together, on the kVA rating
   */
  public FeederBuilder transformer(
      String name,
      String from,
      String to,
      Connection primary,
      double toKv,
      double kva,
      double rPercent,
      double xPercent) {
    double fromKv = bus(from, ABC).baseKv();
    require(
        positive(toKv, kva, xPercent) && (rPercent == 0 || positive(rPercent)),
        "transformer " + name + " needs kV, kVA and reactance above 0, and no negative resistance");
    List<Winding> windings =
        List.of(
            winding(from, primary, fromKv, kva, rPercent),
            winding(checkedName(to), Connection.WYE, toKv, kva, rPercent));
    double amps = kva / (SQRT3 * fromKv);
    boolean lagging = primary == Connection.DELTA && fromKv >= toKv;
    return branch(
        new Transformer(
            checkedName(name), NOWHERE, 3, windings, List.of(xPercent), 0, 0, 0, lagging, 1, amps),
        toKv);
  }

  /** A load of constant power, shared equally by its phases, each to ground. */
  public FeederBuilder load(String name, String bus, String phases, double kw, double kvar) {
    return load(name, bus, phases, Connection.WYE, kw, kvar);
  }

  /** A load of constant power, shared equally by its legs. */
  public FeederBuilder load(
      String name, String bus, String phases, Connection connection, double kw, double kvar) {
    int[] nodes = nodes(phases);
    double kv = bus(bus, nodes).baseKv();
    require(Double.isFinite(kw + kvar), "load " + name + " needs finite kW and kvar");
    boolean wye = connection != Connection.DELTA;
    require(wye || nodes.length > 1, "load " + name + " needs two or three phases for a delta");
    Wiring wiring = wye ? Wiring.wye(bus, kv / SQRT3, nodes) : Wiring.delta(bus, kv, nodes);
    return add(Load.constantPower(checkedName(name), NOWHERE, wiring, kw, kvar));
  }

  /** A grounded capacitor, closed unless a study switches it. */
  public FeederBuilder capacitor(String name, String bus, String phases, double kvar) {
    int[] nodes = nodes(phases);
    double legKv = bus(bus, nodes).baseKv() / SQRT3;
    require(positive(kvar), "capacitor " + name + " needs kvar above 0");
    return add(Capacitor.wye(checkedName(name), Terminal.of(bus, nodes), legKv, kvar));
  }

  /** The feeder as it stands. The builder can go on to make others. */
  public Feeder build() {
    double kv = bus(sourceBus, ABC).baseKv();
    NetworkBuilder network = Network.builder(name);
    network.add(
        Source.threePhase("source", NOWHERE, sourceBus, kv, sourcePu, 0, ComplexMatrix.zero(3)));
    elements.forEach(network::add);
    buses.values().forEach(network::add);
    return new Feeder(network.build(), Optional.empty());
  }

  private FeederBuilder branch(Element branch, double toKv) {
    Terminal end = branch.terminals().get(1);
    Bus known = buses.getOrDefault(end.bus(), new Bus(end.bus(), toKv, List.of(), null));
    require(
        !end.bus().equals(branch.terminals().get(0).bus()), branch.id() + " ends where it starts");
    require(known.baseKv() == toKv, branch.id() + " does not match the kV of bus " + end.bus());
    add(branch);
    List<Integer> nodes = new ArrayList<>(known.nodes());
    end.nodes().stream().filter(node -> node > 0 && !nodes.contains(node)).forEach(nodes::add);
    buses.put(end.bus(), new Bus(end.bus(), toKv, nodes, null));
    return this;
  }

  private FeederBuilder add(Element element) {
    require(ids.add(element.id()), element.id() + " exists already");
    elements.add(element);
    return this;
  }

  private Bus bus(String name, int[] nodes) {
    Bus bus = buses.get(name.toLowerCase(Locale.ROOT));
    if (bus == null) {
      throw Calls.refusal("no branch reaches bus " + name + Spelling.hint(name, buses.keySet()));
    }
    for (int node : nodes) {
      require(
          bus.nodes().contains(node), "bus " + name + " has no phase " + "abc".charAt(node - 1));
    }
    return bus;
  }

  private static Winding winding(
      String bus, Connection connection, double kv, double kva, double bothPercent) {
    return new Winding(
        Terminal.of(bus, 1, 2, 3, 0),
        connection == Connection.DELTA ? PhaseConnection.DELTA : PhaseConnection.WYE,
        connection == Connection.DELTA ? kv : kv / SQRT3,
        kva,
        bothPercent / 2,
        Tap.STANDARD,
        null);
  }

  private static int[] nodes(String phases) {
    int[] nodes = phases.toLowerCase(Locale.ROOT).chars().map(c -> c - 'a' + 1).toArray();
    long valid = Arrays.stream(nodes).filter(node -> node >= 1 && node <= 3).distinct().count();
    require(valid > 0 && valid == nodes.length, "'" + phases + "' is not a set of phases a, b, c");
    return nodes;
  }

  private static String checkedName(String name) {
    require(
        !name.isBlank() && name.chars().noneMatch(c -> c == '.' || Character.isISOControl(c)),
        "'" + name + "' cannot be a name: it is blank, or holds a dot or a control character");
    return name.toLowerCase(Locale.ROOT);
  }

  private static boolean symmetric(double[][] matrix, int size) {
    boolean holds = matrix.length == size && Arrays.stream(matrix).allMatch(r -> r.length == size);
    for (int i = 0; holds && i < size * size; i++) {
      holds = matrix[i / size][i % size] == matrix[i % size][i / size];
    }
    return holds;
  }

  private static boolean positive(double... values) {
    return DoubleStream.of(values).allMatch(value -> value > 0 && Double.isFinite(value));
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw Calls.refusal(otherwise);
    }
  }
}
