package org.tercet.internal.output.html;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.tercet.internal.network.Branch;
import org.tercet.internal.network.Bus;
import org.tercet.internal.network.FeederTree;
import org.tercet.internal.network.Line;
import org.tercet.internal.network.Network;
import org.tercet.internal.network.Terminal;
import org.tercet.internal.network.Transformer;

/** A feeder seen from its source: each bus's parent, distance and place on the map. */
final class MapLayout {
  /** A branch between two buses; a three-winding transformer has two. */
  record Edge(int branch, int from, int to, double km, boolean open) {}

  final List<Edge> edges = new ArrayList<>();

  /** The bus that feeds each one, or -1. */
  final int[] parent;

  final double[] km;
  final double[] hops;
  final double[] x;
  final double[] y;

  /** Whether x and y are the feeder's own coordinates. */
  final boolean geographic;

  /** For a bus beyond a centre-tapped transformer, the phase that supplies it; else 0. */
  private final int[] servicePhase;

  /** Parents come before their children. */
  private final int[] order;

  private final Network network;

  MapLayout(Network network) {
    this.network = network;
    int buses = network.buses().size();
    parent = new int[buses];
    km = new double[buses];
    hops = new double[buses];
    x = new double[buses];
    y = new double[buses];
    FeederTree tree = new FeederTree(network);
    order = tree.orderWithIslands();
    servicePhase = new int[buses];

    findEdges(network);
    for (int bus : order) {
      parent[bus] = tree.parent(bus);
      km[bus] = tree.distanceKm(bus);
      hops[bus] = tree.depth(bus);
      if (parent[bus] >= 0) {
        servicePhase[bus] =
            Math.max(servicePhase[parent[bus]], tappedPhase(network, tree.parentBranch(bus), bus));
      }
    }
    geographic = takeCoordinates(network.buses());
    if (!geographic) {
      new Schematic(parent, order, x, y).layOut();
    }
  }

  /** Adds what a page's script needs to draw the buses and branches. */
  void putDrawing(Map<String, Object> data) {
    data.put("buses", network.buses().stream().map(Bus::name).toList());
    data.put("geographic", geographic);
    data.put("x", PageNumbers.rounded(fromZero(x)));
    data.put("y", PageNumbers.rounded(fromZero(y)));
    data.put("parent", Arrays.stream(parent).boxed().toList());
    data.put(
        "edges",
        edges.stream().map(e -> List.of(e.branch(), e.from(), e.to(), e.open() ? 1 : 0)).toList());
  }

  /** The phase to draw a node as. The two legs of a service are nodes 1 and 2 on any phase. */
  int phase(int bus, int node) {
    return servicePhase[bus] > 0 ? servicePhase[bus] : node;
  }

  private static int tappedPhase(Network network, int branch, int entered) {
    if (network.branches().get(branch) instanceof Transformer unit
        && unit.phases() == 1
        && unit.terminals().size() > 2
        && entered != network.busIndex(unit.terminals().get(0).bus())) {
      int node = unit.terminals().get(0).node(0);
      return node <= 3 ? node : 0;
    }
    return 0;
  }

  private void findEdges(Network network) {
    for (int index = 0; index < network.branches().size(); index++) {
      Branch branch = network.branches().get(index);
      List<Terminal> ends = branch.terminals();
      int from = network.busIndex(ends.get(0).bus());
      int last = from;
      for (Terminal end : ends) {
        int to = network.busIndex(end.bus());
        if (to != from && to != last) {
          double length = branch instanceof Line line ? line.lengthKm() : 0;
          edges.add(new Edge(index, from, to, length, isOpen(ends.get(0)) || isOpen(end)));
          last = to;
        }
      }
    }
  }

  private static boolean isOpen(Terminal end) {
    return end.open().size() >= end.conductors();
  }

  /** Coordinate files often skip services and regulator outputs; those sit on a neighbour. */
  private boolean takeCoordinates(List<Bus> buses) {
    int known = 0;
    for (int bus = 0; bus < x.length; bus++) {
      Bus.Coordinates place = buses.get(bus).coordinates();
      x[bus] = place == null ? Double.NaN : place.x();
      y[bus] = place == null ? Double.NaN : place.y();
      known += place == null ? 0 : 1;
    }
    for (int next = order.length - 1; next >= 0; next--) {
      copyPlace(order[next], parent[order[next]]);
    }
    for (int bus : order) {
      copyPlace(parent[bus], bus);
    }
    return 4 * known >= x.length && (spread(x) > 0 || spread(y) > 0);
  }

  private void copyPlace(int from, int to) {
    if (from >= 0 && to >= 0 && Double.isNaN(x[to])) {
      x[to] = x[from];
      y[to] = y[from];
    }
  }

  private static double spread(double[] values) {
    var range = Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    return range.getMax() - range.getMin();
  }

  /** Survey coordinates are large numbers that differ only in their last digits. */
  private static double[] fromZero(double[] values) {
    double least = Arrays.stream(values).filter(Double::isFinite).min().orElse(0);
    return Arrays.stream(values).map(value -> value - least).toArray();
  }
}
