package org.tercet.report.html;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tercet.network.Branch;
import org.tercet.network.Bus;
import org.tercet.network.Line;
import org.tercet.network.Network;
import org.tercet.network.Terminal;
import org.tercet.network.Transformer;

/** A feeder seen from its source: each bus's parent, distance and place on the map. */
final class FeederTree {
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

  private final List<Branch> branches;

  /** Parents come before their children. */
  private final int[] order;

  FeederTree(Network network) {
    int buses = network.buses().size();
    parent = new int[buses];
    km = new double[buses];
    hops = new double[buses];
    x = new double[buses];
    y = new double[buses];
    order = new int[buses];
    servicePhase = new int[buses];
    branches = network.branches();
    findEdges(network);
    walk(network.busIndex(network.source().terminals().get(0).bus()));
    geographic = takeCoordinates(network.buses());
    if (!geographic) {
      new Schematic(parent, order, x, y).layOut();
    }
  }

  /** The phase to draw a node as. The two legs of a service are nodes 1 and 2 on any phase. */
  int phase(int bus, int node) {
    return servicePhase[bus] > 0 ? servicePhase[bus] : node;
  }

  private int tappedPhase(Edge edge, int entered) {
    if (branches.get(edge.branch()) instanceof Transformer unit
        && unit.phases() == 1
        && unit.terminals().size() > 2
        && entered == edge.to()) {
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

  /** Breadth first from the source, then from any bus that it does not reach. */
  private void walk(int source) {
    List<List<Edge>> atBus = new ArrayList<>();
    for (int bus = 0; bus < order.length; bus++) {
      atBus.add(new ArrayList<>(2));
    }
    for (Edge edge : edges) {
      if (!edge.open()) {
        atBus.get(edge.from()).add(edge);
        atBus.get(edge.to()).add(edge);
      }
    }
    Arrays.fill(parent, -1);
    boolean[] seen = new boolean[order.length];
    int found = 0;
    int root = source;
    int unseen = 0;
    for (int next = 0; next < order.length; next++) {
      if (next == found) {
        while (seen[root]) {
          root = unseen++;
        }
        seen[root] = true;
        order[found++] = root;
      }
      int bus = order[next];
      for (Edge edge : atBus.get(bus)) {
        int other = edge.from() == bus ? edge.to() : edge.from();
        if (!seen[other]) {
          seen[other] = true;
          order[found++] = other;
          parent[other] = bus;
          km[other] = km[bus] + edge.km();
          hops[other] = hops[bus] + 1;
          servicePhase[other] = Math.max(servicePhase[bus], tappedPhase(edge, other));
        }
      }
    }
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
}
