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
      leader[root(one)] = root(other);
    }
  }

  public boolean areJoined(int one, int other) {
    return root(one) == root(other);
  }

  /** Marks every item that is joined to one of the seeds. */
  public boolean[] reachedFrom(Ints seeds) {
    boolean[] reached = new boolean[leader.length];
    for (int i = 0; i < seeds.size(); i++) {
      if (seeds.get(i) >= 0) {
        reached[root(seeds.get(i))] = true;
      }
    }
    for (int i = 0; i < leader.length; i++) {
      reached[i] = reached[root(i)];
    }
    return reached;
  }

  /** One item that stands for all those joined to this one. */
  public int root(int item) {
    int at = item;
    while (leader[at] != at) {
      leader[at] = leader[leader[at]];
      at = leader[at];
    }
    return at;
  }
}
