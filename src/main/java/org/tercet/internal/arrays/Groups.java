package org.tercet.internal.arrays;

/**
 * Items sorted by a small whole key: those of key k are {@code items[start[k] .. start[k + 1])}.
 */
public final class Groups {
  public final int[] start;
  public final int[] items;

  /** Groups the indices of {@code keys}, in ascending order. A negative key leaves its item out. */
  public Groups(int keyCount, int[] keys) {
    start = new int[keyCount + 1];
    for (int key : keys) {
      if (key >= 0) {
        start[key + 1]++;
      }
    }
    for (int key = 0; key < keyCount; key++) {
      start[key + 1] += start[key];
    }
    items = new int[start[keyCount]];
    int[] next = start.clone();
    for (int item = 0; item < keys.length; item++) {
      if (keys[item] >= 0) {
        items[next[keys[item]]++] = item;
      }
    }
  }
}
