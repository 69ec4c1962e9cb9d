package org.tercet.internal.powerflow.admittance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tercet.internal.arrays.Groups;
import org.tercet.internal.arrays.Ints;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.network.Branch;
import org.tercet.internal.network.Capacitor;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.Element;
import org.tercet.internal.network.Generator;
import org.tercet.internal.network.InverterControl;
import org.tercet.internal.network.Line;
import org.tercet.internal.network.Network;
import org.tercet.internal.network.Shunt;
import org.tercet.internal.network.Source;
import org.tercet.internal.network.Terminal;
import org.tercet.internal.network.Transformer;
import org.tercet.internal.powerflow.OperatingPoint;
import org.tercet.internal.powerflow.Phasors;
import org.tercet.internal.powerflow.factor.Blocks;
import org.tercet.internal.powerflow.factor.EliminationOrder;
import org.tercet.internal.powerflow.factor.FrontalMatrix;
import org.tercet.internal.powerflow.factor.SparseVector;

/** The linear part of a network as equations: every stamp, and a numbering of their unknowns. */
public final class AdmittanceModel {
  public final Network network;
  public final NodeVariables variables;
  public final Blocks blocks;
  public final boolean[] energised;

  /** Branches first, in the network's order; then capacitors, shunts, sources and links. */
  public final Stamp[] stamps;

  public final int branchCount;
  public final List<TransformerStamp> transformers = new ArrayList<>();
  public final List<CapacitorStamp> capacitors = new ArrayList<>();
  public final List<Stamp> shunts = new ArrayList<>();
  public final List<Stamp> sources = new ArrayList<>();

  /** The state index of each node's voltage; ground's index if it is not solved for. */
  public final int[] nodeUnknown;

  /** The state index of each voltage-holding generator's vars per leg; ground's for others. */
  public final int[] generatorUnknown;

  /** The bus of each block. */
  public final int[] blockBus;

  public AdmittanceModel(Network network) {
    this.network = network;
    variables = new NodeVariables(network);
    branchCount = network.branches().size();
    stamps = makeStamps();
    energised = Energisation.energised(network, variables);
    boolean[] solved = Energisation.coupled(network, variables, stamps);
    int[] order = busOrder(solved);
    blockBus = order;
    int[] rank = new int[network.buses().size()];
    for (int k = 0; k < order.length; k++) {
      rank[order[k]] = k;
    }
    int[] leaders = leadingHolders();
    Groups byBlock = new Groups(order.length, blockOfEachVariable(solved, rank, leaders));
    int[] start = new int[order.length + 1];
    for (int k = 0; k <= order.length; k++) {
      start[k] = 2 * byBlock.start[k];
    }
    int ground = start[order.length];
    int[] unknown = new int[variables.count() + network.generators().size()];
    Arrays.fill(unknown, ground);
    for (int i = 0; i < byBlock.items.length; i++) {
      unknown[byBlock.items[i]] = 2 * i;
    }
    for (Stamp stamp : stamps) {
      for (int i = 0; i < stamp.unknowns.length; i++) {
        stamp.unknowns[i] = stamp.unknowns[i] < 0 ? ground : unknown[stamp.unknowns[i]];
      }
    }
    nodeUnknown = Arrays.copyOf(unknown, variables.nodeCount());
    generatorUnknown = new int[leaders.length];
    for (int g = 0; g < leaders.length; g++) {
      generatorUnknown[g] = leaders[g] < 0 ? ground : unknown[variables.count() + leaders[g]];
    }
    blocks =
        new Blocks(start, Arrays.stream(stamps).map(stamp -> stamp.unknowns).toArray(int[][]::new));
  }

  /** Where a node's voltage is in the state; a negative node is ground. */
  public int unknownOf(int node) {
    return node < 0 ? blocks.ground : nodeUnknown[node];
  }

  public void addStamps(int block, FrontalMatrix front, OperatingPoint point) {
    for (int i = blocks.stamps.start[block]; i < blocks.stamps.start[block + 1]; i++) {
      Stamp stamp = stamps[blocks.stamps.items[i]];
      front.addComplex(stamp.unknowns, stamp.matrixAt(point));
    }
  }

  /** The right-hand side that the sources alone give. */
  public SparseVector sourceVoltages(OperatingPoint point) {
    SparseVector side = new SparseVector();
    for (int s = 0; s < sources.size(); s++) {
      addSource(s, point.sourcePu(s), side);
    }
    return side;
  }

  public SparseVector addSource(int index, double pu, SparseVector side) {
    Source source = network.sources().get(index);
    int n = source.terminal().conductors();
    for (int i = 0; i < n; i++) {
      side.add(sources.get(index).unknowns[2 * n + i], source.ratedVolts(i).times(-pu));
    }
    return side;
  }

  /** The volt-amperes that a source delivers at its terminals. */
  public Complex delivered(int source, double[] x) {
    int[] unknowns = sources.get(source).unknowns;
    int n = unknowns.length / 3;
    Complex sum = Complex.ZERO;
    for (int i = 0; i < n; i++) {
      sum =
          sum.minus(
              Phasors.across(x, unknowns[i], unknowns[n + i])
                  .times(Phasors.at(x, unknowns[2 * n + i]).conjugate()));
    }
    return sum;
  }

  private Stamp[] makeStamps() {
    List<Stamp> all = new ArrayList<>();
    for (Branch branch : network.branches()) {
      if (branch instanceof Transformer transformer) {
        TransformerStamp stamp = TransformerStamp.of(transformer, transformers.size(), variables);
        transformers.add(stamp);
        all.add(checked(stamp, branch));
      } else {
        all.add(checked(SeriesStamps.of((Line) branch, variables), branch));
      }
    }
    for (Capacitor capacitor : network.capacitors()) {
      capacitors.add(
          checked(new CapacitorStamp(capacitor, capacitors.size(), variables), capacitor));
    }
    for (Shunt shunt : network.shunts()) {
      double[] matrix = OpenConductors.reduce(shunt.siemens().interleaved(), shunt.terminals());
      shunts.add(checked(new Stamp(variables.of(shunt.terminals(), 0), matrix), shunt));
    }
    for (Source source : network.sources()) {
      sources.add(checked(SeriesStamps.of(source, variables), source));
    }
    all.addAll(capacitors);
    all.addAll(shunts);
    all.addAll(sources);
    network.generators().forEach(generator -> linkSensors(generator, all));
    return all.toArray(new Stamp[0]);
  }

  /** An empty stamp makes room in the factors for an inverter that measures another bus. */
  private void linkSensors(Generator generator, List<Stamp> all) {
    InverterControl control = generator.control();
    if (control != null
        && control.sensors().stream()
            .anyMatch(sensor -> !sensor.bus().equals(generator.wiring().bus()))) {
      List<Terminal> ends = new ArrayList<>(generator.terminals());
      control.sensors().forEach(sensor -> ends.add(sensor.terminal()));
      int[] nodes = variables.of(ends, 0);
      all.add(new Stamp(nodes, new double[2 * nodes.length * nodes.length]));
    }
  }

  private static <S extends Stamp> S checked(S stamp, Element element) {
    if (!Phasors.allFinite(stamp.matrix)) {
      throw new BadInput(
          element.place(),
          element.id()
              + " has no finite admittance; look for a rating that is zero or far too large");
    }
    return stamp;
  }

  private int[] busOrder(boolean[] solved) {
    Ints links = new Ints();
    for (Stamp stamp : stamps) {
      Ints buses = solvedBuses(stamp, solved);
      for (int i = 0; i < buses.size(); i++) {
        for (int j = 0; j < i; j++) {
          if (buses.get(i) != buses.get(j)) {
            links.add(buses.get(i));
            links.add(buses.get(j));
          }
        }
      }
    }
    Ints roots = new Ints();
    for (Stamp source : sources) {
      Ints buses = solvedBuses(source, solved);
      if (buses.size() > 0) {
        roots.add(buses.get(0));
      }
    }
    if (roots.size() == 0) {
      throw new BadInput(
          network.source().place(),
          network.source().id() + " is open or connected only to ground, so nothing is energised");
    }
    return EliminationOrder.of(network.buses().size(), links, roots);
  }

  private Ints solvedBuses(Stamp stamp, boolean[] solved) {
    Ints buses = new Ints();
    int last = -1;
    for (int variable : stamp.unknowns) {
      if (variables.isNode(variable) && solved[variable] && variables.nodeBus[variable] != last) {
        last = variables.nodeBus[variable];
        buses.add(last);
      }
    }
    return buses;
  }

  /** For each voltage-holding generator, the first one on the same nodes; -1 for the others. */
  private int[] leadingHolders() {
    int[] leaders = new int[network.generators().size()];
    Map<Terminal, Integer> first = new HashMap<>();
    for (int g = 0; g < leaders.length; g++) {
      Generator generator = network.generators().get(g);
      Integer own = g;
      leaders[g] =
          generator.model() instanceof Generator.HoldsVoltage
              ? first.computeIfAbsent(generator.wiring().terminal(), key -> own)
              : -1;
    }
    return leaders;
  }

  /** A series current goes in the block eliminated first, which could be singular without it. */
  private int[] blockOfEachVariable(boolean[] solved, int[] rank, int[] leaders) {
    int[] block = new int[variables.count() + network.generators().size()];
    Arrays.fill(block, -1);
    for (int node = 0; node < variables.nodeCount(); node++) {
      block[node] = solved[node] ? rank[variables.nodeBus[node]] : -1;
    }
    for (Stamp stamp : stamps) {
      int first = Integer.MAX_VALUE;
      for (int variable : stamp.unknowns) {
        if (variable >= 0 && solved[variable]) {
          first = variables.isNode(variable) ? Math.min(first, block[variable]) : first;
          block[variable] = variables.isNode(variable) ? block[variable] : first;
        }
      }
    }
    for (int g = 0; g < network.generators().size(); g++) {
      Generator generator = network.generators().get(g);
      for (int leg = 0; leaders[g] == g && leg < generator.wiring().phases(); leg++) {
        int node = variables.node(generator.wiring().terminal(), leg);
        if (node >= 0 && energised[node]) {
          block[variables.count() + g] = block[node];
        }
      }
    }
    return block;
  }
}
