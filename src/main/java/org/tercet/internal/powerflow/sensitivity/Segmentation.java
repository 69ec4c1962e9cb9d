package org.tercet.internal.powerflow.sensitivity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.tercet.internal.arrays.Groups;
import org.tercet.internal.powerflow.factor.Blocks;
import org.tercet.internal.powerflow.factor.SparseVector;
import org.tercet.internal.powerflow.solve.PowerFlowSolver;

/**
 * Cuts the blocks between the parameters and the source into <i>segments</i>, each with few inputs.
 * An input is a parameter, or a current that a segment further out passes in. The cuts depend only
 * on where the parameters are, so they serve every period.
 *
 * <p>A block is in the <i>trunk</i> if many parameters lie beyond it. What hangs off the trunk is
 * kept whole, because its parts share a weak path.
 */
public final class Segmentation {
  /**
   * A segment's work grows with the cube of its inputs, and each cut adds rows; this balances them.
   */
  private static final int MOST_INPUTS = 22;

  /** The most parameters off the trunk: about 65 homes on a low-voltage network, which is weak. */
  private static final int MOST_AT_LOW_VOLTAGE = 260;

  /** Up to about 100 homes, factoring the stored energies together beats iterating on them. */
  private static final int MOST_WITHOUT_TRUNK = 400;

  private static final int MOST_AT_MEDIUM_VOLTAGE = 24;
  private static final double LOW_VOLTAGE_KV = 1;

  final Blocks blocks;

  /** The parameters, by the first block that each injects into. */
  private final Groups parameters;

  /** By block: the root of its segment, or -1 off the paths. */
  final int[] rootOf;

  /** By block: where its inputs begin among its segment's, and how many lie at or beyond it. */
  final int[] firstInput;

  final int[] inputCount;

  /** By root: where the currents that it passes on begin among the next segment's inputs. */
  final int[] passedTo;

  final int[] paths;
  private final BitSet trunk = new BitSet();

  public Segmentation(Linearisation linearisation) {
    blocks = linearisation.blocks;
    paths = linearisation.parameterPaths;
    parameters =
        new Groups(
            blocks.count,
            Arrays.stream(linearisation.injections).mapToInt(this::firstBlock).toArray());
    rootOf = new int[blocks.count];
    Arrays.fill(rootOf, -1);
    firstInput = new int[blocks.count];
    inputCount = new int[blocks.count];
    passedTo = new int[blocks.count];
    if (parameters.items.length > MOST_WITHOUT_TRUNK) {
      findTrunk(linearisation.solution.flow());
    }
    Arrays.stream(paths).forEach(this::cutBeyond);
    for (int i = paths.length - 1; i >= 0; i--) {
      place(paths[i]);
    }
  }

  private int firstBlock(SparseVector injection) {
    int first = blocks.ground;
    for (int i = 0; i < injection.size(); i++) {
      first = Math.min(first, injection.unknown(i));
    }
    return blocks.of(first);
  }

  private void findTrunk(PowerFlowSolver flow) {
    int[] beyond = new int[blocks.count];
    for (int k : paths) {
      beyond[k] += ownCount(k);
      boolean low =
          flow.network().buses().get(flow.equations.circuit.blockBus[k]).baseKv() < LOW_VOLTAGE_KV;
      if (beyond[k] > (low ? MOST_AT_LOW_VOLTAGE : MOST_AT_MEDIUM_VOLTAGE)) {
        trunk.set(k);
      }
      if (blocks.parent[k] >= 0) {
        beyond[blocks.parent[k]] += beyond[k];
        trunk.set(blocks.parent[k], trunk.get(blocks.parent[k]) || trunk.get(k));
      }
    }
  }

  /** Marks the children that become roots with their own number. */
  private void cutBeyond(int k) {
    List<Integer> children = childrenOnPaths(k);
    inputCount[k] = ownCount(k) + children.stream().mapToInt(child -> inputCount[child]).sum();
    children.sort(Comparator.comparingInt(child -> -saving(child)));
    for (int child : children) {
      if ((trunk.get(k) && !trunk.get(child))
          || (inputCount[k] > MOST_INPUTS + blocks.boundarySize(k) && saving(child) > 0)) {
        rootOf[child] = child;
        inputCount[k] -= saving(child);
      }
    }
    rootOf[k] = blocks.parent[k] < 0 ? k : blocks.count;
  }

  private int saving(int block) {
    return inputCount[block] - blocks.boundarySize(block);
  }

  private void place(int k) {
    if (rootOf[k] != k) {
      rootOf[k] = rootOf[blocks.parent[k]];
    }
    int next = firstInput[k] + ownCount(k);
    for (int child : childrenOnPaths(k)) {
      boolean cut = rootOf[child] == child;
      (cut ? passedTo : firstInput)[child] = next;
      next += cut ? blocks.boundarySize(child) : inputCount[child];
    }
  }

  private List<Integer> childrenOnPaths(int k) {
    List<Integer> children = new ArrayList<>();
    for (int i = blocks.children.start[k]; i < blocks.children.start[k + 1]; i++) {
      if (rootOf[blocks.children.items[i]] >= 0) {
        children.add(blocks.children.items[i]);
      }
    }
    return children;
  }

  /** One of the parameters that enter at a block. They are its first inputs. */
  int parameter(int block, int own) {
    return parameters.items[parameters.start[block] + own];
  }

  int ownCount(int block) {
    return parameters.start[block + 1] - parameters.start[block];
  }

  /** Each segment's root, those further from the source first. */
  public int[] roots() {
    return Arrays.stream(paths).filter(k -> rootOf[k] == k).toArray();
  }

  public boolean isTrunk(int root) {
    return trunk.get(root);
  }

  /** A segment's columns: its inputs, and then the state at its boundary. */
  public int width(int root) {
    return inputCount[root] + blocks.boundarySize(root);
  }
}
