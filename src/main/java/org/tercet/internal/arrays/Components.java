package org.tercet.internal.arrays;

/** Which items are joined, directly or through others. A negative item is joined to nothing. */
public final class Components {
  private final int[] leader;

  public Components(int count) {
    leader = new int[count];
    for (int i = 0; i < count; i++) {
      leader[i] = i;
    }
  }

  public void join(int one, int other) {
    if (one >= 0 && other >= 0) {
      leader[find(one)] = find(other);
    }
  }

  public boolean areJoined(int one, int other) {
    return find(one) == find(other);
  }

  /** Marks every item that is joined to one of the seeds. */
  public boolean[] reachedFrom(Ints seeds) {
    boolean[] reached = new boolean[leader.length];
    for (int i = 0; i < seeds.size(); i++) {
      if (seeds.get(i) >= 0) {
        reached[find(seeds.get(i))] = true;
      }
    }
    for (int i = 0; i < leader.length; i++) {
      reached[i] = reached[find(i)];
    }
    return reached;
  }

  private int find(int item) {
    int at = item;
    while (leader[at] != at) {
      leader[at] = leader[leader[at]];
      at = leader[at];
    }
    return at;
  }
}
