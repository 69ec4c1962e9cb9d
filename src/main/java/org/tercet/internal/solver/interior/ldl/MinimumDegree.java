package org.tercet.internal.solver.interior.ldl;

/**
 * Orders a stage's own nodes to keep the factor sparse, by eliminating them from a graph held as
 * rows of bits. That costs little even where the graph is dense.
 */
final class MinimumDegree {
  /** Nodes of at most this degree are eliminated several to a pass. */
  private static final int LOW_DEGREE = 8;

  private static final int LARGE = 300;

  private final long[][] neighbours;
  private final int[] degree;
  private final boolean[] hollow;
  private final int[] order;
  private final int[][] reach;
  private int done;

  MinimumDegree(Pattern pattern) {
    int own = pattern.ownCount();
    neighbours = new long[own][(pattern.size() + 63) >> 6];
    degree = new int[own];
    hollow = pattern.hollow().clone();
    order = new int[own];
    reach = new int[own][];
    for (int k = 0; k < pattern.rows().length; k++) {
      connect(pattern.rows()[k], pattern.columns()[k]);
      connect(pattern.columns()[k], pattern.rows()[k]);
    }
    int[] waiting = new int[own];
    for (int node = 0; node < own; node++) {
      waiting[node] = node;
    }
    while (done < own) {
      sweep(waiting, own - done);
    }
  }

  /** The node eliminated at a step. */
  int node(int step) {
    return order[step];
  }

  /** The nodes below the diagonal in the factor's column of that step, ascending. */
  int[] reach(int step) {
    return reach[step];
  }

  private void connect(int node, int other) {
    if (node < degree.length) {
      neighbours[node][other >> 6] |= 1L << other;
      degree[node]++;
    }
  }

  private void sweep(int[] waiting, int count) {
    int least = Integer.MAX_VALUE;
    for (int k = 0; k < count; k++) {
      least = Math.min(least, price(waiting[k]));
    }
    // One node a pass would take time quadratic in a large stage, so nearly least will do there.
    boolean large = count > LARGE;
    least += large ? Math.min(least, 1 << 20) / 4 + 1 : 0;
    int kept = 0;
    for (int k = 0; k < count; k++) {
      if (price(waiting[k]) <= least) {
        eliminate(waiting[k]);
        least = least > LOW_DEGREE && !large ? -1 : least;
      } else {
        waiting[kept++] = waiting[k];
      }
    }
  }

  private int price(int node) {
    return hollow[node] ? degree[node] + (1 << 30) : degree[node];
  }

  private void eliminate(int node) {
    long[] bits = neighbours[node];
    int[] members = new int[degree[node]];
    int count = 0;
    for (int word = 0; word < bits.length; word++) {
      for (long rest = bits[word]; rest != 0; rest &= rest - 1) {
        members[count++] = (word << 6) + Long.numberOfTrailingZeros(rest);
      }
    }
    for (int k = 0; k < count && members[k] < degree.length; k++) {
      absorb(members[k], node, members[0] >> 6, members[count - 1] >> 6);
    }
    order[done] = node;
    reach[done++] = members;
  }

  private void absorb(int member, int node, int firstWord, int lastWord) {
    long[] into = neighbours[member];
    long[] from = neighbours[node];
    int gained = 0;
    for (int word = firstWord; word <= lastWord; word++) {
      gained += Long.bitCount(from[word] & ~into[word]);
      into[word] |= from[word];
    }
    into[member >> 6] &= ~(1L << member);
    into[node >> 6] &= ~(1L << node);
    degree[member] += gained - 2;
    hollow[member] = false;
  }
}
