package org.tercet.internal.powerflow.factor;

import java.util.Arrays;
import java.util.BitSet;
import org.tercet.internal.arrays.Groups;
import org.tercet.internal.arrays.Ints;

/**
 * The shape of the elimination, which every factorisation of a circuit shares.
 *
 * <p>Unknowns come in pairs, a real part at an even index and an imaginary part after it. A block
 * is the unknowns of one bus. Its boundary is the later unknowns that it touches when its turn
 * comes, and its parent is the block of the first of those. One spare pair at the end, always zero,
 * stands for ground.
 */
public final class Blocks {
  public final int count;
  public final int[] start;
  public final int ground;
  public final int[] boundaryStart;
  public final int[] boundary;
  public final int[] parent;
  public final Groups children;

  /** The stamps, by the first block that each touches. */
  public final Groups stamps;

  /** Where each block's matrices begin in the arrays of {@link Factors}. */
  public final int[] reduceAt;

  public final int[] followAt;
  public final int[] remainderAt;

  /** The most unknowns in any block and its boundary together. */
  public final int widest;

  final SweepSteps backward;
  final SweepSteps forward;

  private final int[] blockOfPair;

  /** Lays out the blocks, given the unknowns that each stamp touches. */
  public Blocks(int[] start, int[][] allStamps) {
    this.start = start;
    count = start.length - 1;
    ground = start[count];
    blockOfPair = new int[ground / 2 + 1];
    for (int k = 0; k < count; k++) {
      Arrays.fill(blockOfPair, start[k] / 2, start[k + 1] / 2, k);
    }
    blockOfPair[ground / 2] = -1;
    int[] firstBlocks = new int[allStamps.length];
    for (int i = 0; i < allStamps.length; i++) {
      firstBlocks[i] = firstBlock(allStamps[i]);
    }
    stamps = new Groups(count, firstBlocks);
    parent = new int[count];
    boundaryStart = new int[count + 1];
    boundary = findBoundaries(allStamps);
    children = new Groups(count, parent);
    reduceAt = new int[count + 1];
    followAt = new int[count + 1];
    remainderAt = new int[count + 1];
    int most = 0;
    for (int k = 0; k < count; k++) {
      int n = size(k);
      int m = boundarySize(k);
      reduceAt[k + 1] = Math.addExact(reduceAt[k], (n + m) * n);
      followAt[k + 1] = Math.addExact(followAt[k], n * m);
      remainderAt[k + 1] = Math.addExact(remainderAt[k], m * m);
      most = Math.max(most, n + m);
    }
    widest = most;
    backward = SweepSteps.backward(this);
    forward = SweepSteps.forward(this);
  }

  public int size(int block) {
    return start[block + 1] - start[block];
  }

  public int boundarySize(int block) {
    return boundaryStart[block + 1] - boundaryStart[block];
  }

  /** The block of an unknown; -1 for ground. */
  public int of(int unknown) {
    return blockOfPair[unknown >> 1];
  }

  public int firstBlock(int[] unknowns) {
    int first = ground;
    for (int unknown : unknowns) {
      first = Math.min(first, unknown);
    }
    return of(first);
  }

  public double[] newVector() {
    return new double[ground + 2];
  }

  /** The given blocks and all that lie between them and the root, ascending. */
  public int[] withAncestors(Ints seeds) {
    BitSet marked = new BitSet(count);
    for (int i = 0; i < seeds.size(); i++) {
      for (int k = seeds.get(i); k >= 0 && !marked.get(k); k = parent[k]) {
        marked.set(k);
      }
    }
    int[] found = new int[marked.cardinality()];
    for (int i = 0, k = marked.nextSetBit(0); k >= 0; k = marked.nextSetBit(k + 1)) {
      found[i++] = k;
    }
    return found;
  }

  private int[] findBoundaries(int[][] allStamps) {
    Ints[] touched = new Ints[count];
    for (int k = 0; k < count; k++) {
      touched[k] = new Ints();
    }
    Ints found = new Ints();
    for (int k = 0; k < count; k++) {
      for (int i = stamps.start[k]; i < stamps.start[k + 1]; i++) {
        for (int unknown : allStamps[stamps.items[i]]) {
          touched[k].add(unknown);
        }
      }
      int[] candidates = touched[k].toArray();
      Arrays.sort(candidates);
      parent[k] = -1;
      int next = start[k + 1];
      for (int unknown : candidates) {
        if (unknown >= next && unknown != ground) {
          parent[k] = parent[k] < 0 ? of(unknown) : parent[k];
          touched[parent[k]].add(unknown);
          found.add(unknown);
          found.add(unknown + 1);
          next = unknown + 2;
        }
      }
      boundaryStart[k + 1] = found.size();
    }
    return found.toArray();
  }
}
