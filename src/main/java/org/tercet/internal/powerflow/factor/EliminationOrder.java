package org.tercet.internal.powerflow.factor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.tercet.internal.arrays.Groups;
import org.tercet.internal.arrays.Ints;

/**
 * The order in which to eliminate buses. Radial parts go first, from the leaves inwards, which
 * causes no fill. What remains is meshed and goes by least degree. The first root goes last.
 */
public final class EliminationOrder {
  private final int[][] neighbours;
  private final Ints order = new Ints();

  private EliminationOrder(int[][] neighbours) {
    this.neighbours = neighbours;
  }

  /**
   * Orders the buses that the roots reach.
   *
   * @param links pairs of different buses, one after another; a pair may repeat
   */
  public static int[] of(int busCount, Ints links, Ints roots) {
    EliminationOrder elimination = new EliminationOrder(neighbours(busCount, links.toArray()));
    int[] outward = elimination.depthFirst(roots);
    boolean[] radial = elimination.radial(outward);
    Ints meshed = new Ints();
    for (int i = outward.length - 1; i >= 0; i--) {
      (radial[outward[i]] ? elimination.order : meshed).add(outward[i]);
    }
    elimination.byLeastDegree(meshed.toArray());
    return elimination.order.toArray();
  }

  private static int[][] neighbours(int busCount, int[] ends) {
    Groups byBus = new Groups(busCount, ends);
    int[][] neighbours = new int[busCount][];
    int[] seenFrom = new int[busCount];
    Arrays.fill(seenFrom, -1);
    for (int bus = 0; bus < busCount; bus++) {
      Ints found = new Ints();
      for (int i = byBus.start[bus]; i < byBus.start[bus + 1]; i++) {
        int other = ends[byBus.items[i] ^ 1];
        if (seenFrom[other] != bus) {
          seenFrom[other] = bus;
          found.add(other);
        }
      }
      neighbours[bus] = found.toArray();
    }
    return neighbours;
  }

  /** Depth first, so that a subtree lies together in memory. */
  private int[] depthFirst(Ints roots) {
    boolean[] seen = new boolean[neighbours.length];
    Ints visited = new Ints();
    Ints stack = new Ints();
    for (int i = roots.size() - 1; i >= 0; i--) {
      stack.add(roots.get(i));
    }
    while (stack.size() > 0) {
      int bus = stack.removeLast();
      if (!seen[bus]) {
        seen[bus] = true;
        visited.add(bus);
        for (int other : neighbours[bus]) {
          if (!seen[other]) {
            stack.add(other);
          }
        }
      }
    }
    return visited.toArray();
  }

  /**
   * A bus is radial if it has at most one neighbour after the radial buses beyond it are removed.
   */
  private boolean[] radial(int[] outward) {
    boolean[] radial = new boolean[neighbours.length];
    for (int i = outward.length - 1; i > 0; i--) {
      int left = 0;
      for (int other : neighbours[outward[i]]) {
        left += radial[other] ? 0 : 1;
      }
      radial[outward[i]] = left <= 1;
    }
    return radial;
  }

  private void byLeastDegree(int[] meshed) {
    Map<Integer, Integer> rank = new HashMap<>();
    for (int bus : meshed) {
      rank.put(bus, rank.size());
    }
    List<Set<Integer>> adjacent = new ArrayList<>();
    TreeSet<Long> waiting = new TreeSet<>();
    for (int bus : meshed) {
      Set<Integer> others = new HashSet<>();
      for (int other : neighbours[bus]) {
        if (rank.containsKey(other)) {
          others.add(rank.get(other));
        }
      }
      adjacent.add(others);
      waiting.add(priority(adjacent, adjacent.size() - 1, meshed.length));
    }
    for (Long next = waiting.pollFirst(); next != null; next = waiting.pollFirst()) {
      int gone = next.intValue();
      order.add(meshed[gone]);
      for (int other : adjacent.get(gone)) {
        waiting.remove(priority(adjacent, other, meshed.length));
        adjacent.get(other).addAll(adjacent.get(gone));
        adjacent.get(other).remove(other);
        adjacent.get(other).remove(gone);
        waiting.add(priority(adjacent, other, meshed.length));
      }
      adjacent.get(gone).clear();
    }
  }

  /** Degree first, then the bus furthest out; the root, which has the last rank, after all. */
  private static long priority(List<Set<Integer>> adjacent, int rank, int count) {
    long degree = rank == count - 1 ? Integer.MAX_VALUE : adjacent.get(rank).size();
    return degree << 32 | rank;
  }
}
