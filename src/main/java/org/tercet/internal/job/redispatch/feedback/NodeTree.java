package org.tercet.internal.job.redispatch.feedback;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.tercet.internal.network.Branch;
import org.tercet.internal.network.FeederTree;
import org.tercet.internal.network.Line;
import org.tercet.internal.network.Transformer;
import org.tercet.internal.powerflow.admittance.Nodes;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.powerflow.solve.PowerFlowSolver;

/** The phase nodes that have supply, each with the node that feeds it. */
final class NodeTree {
  /** Each after its parent. */
  private final int[] order;

  /** By node; -1 at a source. */
  private final int[] parent;

  private final BitSet fedByLine = new BitSet();

  NodeTree(PowerFlowSolver flow) {
    Nodes nodes = flow.nodes();
    FeederTree tree = new FeederTree(flow.network());
    parent = new int[nodes.count()];
    IntStream.Builder reached = IntStream.builder();
    for (int bus : tree.order()) {
      Branch branch =
          tree.parent(bus) < 0 ? null : flow.network().branches().get(tree.parentBranch(bus));
      for (int phase = 1; phase <= 3; phase++) {
        int node = nodes.index(bus, phase);
        if (node >= 0 && nodes.isEnergised(node)) {
          reached.add(node);
          int above = branch == null ? -1 : feeding(nodes, branch, tree.parent(bus), phase);
          parent[node] = above >= 0 && nodes.isEnergised(above) ? above : -1;
          fedByLine.set(node, branch instanceof Line);
        }
      }
    }
    order = reached.build().toArray();
  }

  /**
   * The same phase of the bus above, but a lone service transformer feeds both its legs from one.
   */
  private static int feeding(Nodes nodes, Branch branch, int above, int phase) {
    int primary = branch.terminals().get(0).node(0);
    boolean service =
        branch instanceof Transformer unit
            && (unit.windings().size() > 2 || nodes.index(above, phase) < 0)
            && unit.phases() == 1;
    return nodes.index(above, service && primary >= 1 && primary <= 3 ? primary : phase);
  }

  /** By node, the voltage lost in lines on the way from the source. Taps do not enter it. */
  double[] lineDropsPu(FlowSolution flow) {
    double[] voltagesPu = flow.voltagesPu();
    double[] dropsPu = new double[parent.length];
    for (int node : order) {
      if (parent[node] >= 0) {
        dropsPu[node] =
            dropsPu[parent[node]]
                + (fedByLine.get(node) ? voltagesPu[parent[node]] - voltagesPu[node] : 0);
      }
    }
    return dropsPu;
  }

  /** By node, which of the given nodes is the fewest branches away along its phase; -1 for none. */
  int[] nearest(int[] given) {
    int[] nearest = new int[parent.length];
    int[] distance = new int[parent.length];
    Arrays.fill(nearest, -1);
    for (int i = 0; i < given.length; i++) {
      nearest[given[i]] = i;
    }
    for (int i = order.length - 1; i >= 0; i--) {
      pass(order[i], parent[order[i]], nearest, distance);
    }
    for (int node : order) {
      pass(parent[node], node, nearest, distance);
    }
    return nearest;
  }

  private static void pass(int from, int to, int[] nearest, int[] distance) {
    if (from >= 0
        && to >= 0
        && nearest[from] >= 0
        && (nearest[to] < 0 || distance[from] + 1 < distance[to])) {
      nearest[to] = nearest[from];
      distance[to] = distance[from] + 1;
    }
  }
}
