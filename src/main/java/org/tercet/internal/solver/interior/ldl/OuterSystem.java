package org.tercet.internal.solver.interior.ldl;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.tercet.internal.arrays.Components;
import org.tercet.internal.arrays.Groups;
import org.tercet.internal.arrays.Ints;

/** What a {@link SplitSolver} is left with once its cells are eliminated: L, B and T. */
final class OuterSystem {
  private final SymmetricMatrix matrix;
  private final int[] directEntries;
  private final int[] directSlots;

  /** The matrix's node at each place: the links, part by part, and then the trunk. */
  private final int[] nodes;

  private final int[] placeOf;
  private final int linkCount;

  /** Entries are summed in one array: those of L, then of T, then T's diagonal, then those of B. */
  private final double[] values;

  private final int trunkAt;
  private final int diagonalAt;
  private final int borderAt;
  private final Skyline band;
  private final Pivots pivots;
  private final SymmetricMatrix trunk;
  private final StagedLdl trunkFactor;
  private final SparseRows border;
  private final ConjugateGradients iteration;
  private final double[] work;
  private final double[] trunkRhs;
  private final double[] trunkWork;
  private final double[] trunkSolution;

  OuterSystem(
      SymmetricMatrix matrix,
      StagePartition partition,
      boolean[] inCell,
      boolean[] hollow,
      int positiveCount,
      StageBuilder builder,
      Stage[] cells) {
    this.matrix = matrix;
    directEntries = builder.linkEntries();
    directSlots = new int[directEntries.length];
    Consumer<IntBinaryOperator> eachEntry =
        slot -> {
          Arrays.setAll(
              directSlots,
              k -> slot.applyAsInt(builder.linkEntryRows()[k], matrix.column()[directEntries[k]]));
          Arrays.stream(cells).forEach(cell -> cell.attach(slot));
        };
    Ints one = new Ints();
    Ints other = new Ints();
    eachEntry.accept(
        (i, j) -> {
          one.add(i);
          other.add(j);
          return 0;
        });
    linkCount = partition.links.length;
    int[] trunkNodes =
        IntStream.range(0, inCell.length)
            .filter(node -> !inCell[node] && partition.stageOf[node] != StagePartition.LINK)
            .toArray();
    nodes =
        IntStream.concat(Arrays.stream(byPart(partition, one, other)), Arrays.stream(trunkNodes))
            .toArray();
    placeOf = new int[matrix.size()];
    boolean[] trunkHollow = new boolean[trunkNodes.length];
    for (int place = 0; place < nodes.length; place++) {
      placeOf[nodes[place]] = place;
    }
    for (int k = 0; k < trunkNodes.length; k++) {
      trunkHollow[k] = hollow[trunkNodes[k]];
    }
    int[] firstColumn = IntStream.range(0, Skyline.padded(linkCount)).toArray();
    SparseRows.EntryList inTrunk = new SparseRows.EntryList();
    SparseRows.EntryList inBorder = new SparseRows.EntryList();
    for (int k = 0; k < one.size(); k++) {
      int low = Math.min(placeOf[one.get(k)], placeOf[other.get(k)]);
      int high = Math.max(placeOf[one.get(k)], placeOf[other.get(k)]);
      if (high < linkCount) {
        firstColumn[high] = Math.min(firstColumn[high], low);
      } else if (low < linkCount) {
        inBorder.add(high - linkCount, low);
      } else if (low < high) {
        inTrunk.add(high - linkCount, low - linkCount);
      } else {
        trunkHollow[low - linkCount] = false;
      }
    }
    band = new Skyline(firstColumn, firstColumn.length);
    SparseRows lower = inTrunk.build(trunkNodes.length);
    border = inBorder.build(trunkNodes.length);
    trunkAt = band.length();
    diagonalAt = trunkAt + lower.size();
    borderAt = diagonalAt + trunkNodes.length;
    values = new double[borderAt + border.size()];
    eachEntry.accept((i, j) -> slot(placeOf[i], placeOf[j], lower));
    trunk = new SymmetricMatrix(lower.start(), lower.column(), new double[lower.size()]);
    trunkFactor =
        new StagedLdl(
            trunk,
            Arrays.stream(trunkNodes).map(node -> partition.stageOf[node]).toArray(),
            new int[0],
            trunkHollow,
            (int) Arrays.stream(trunkNodes).filter(node -> node < positiveCount).count());
    int[] padded = Arrays.copyOf(nodes, Math.max(nodes.length, band.size()));
    Arrays.fill(padded, linkCount, padded.length, -1);
    pivots = new Pivots(padded, positiveCount);
    iteration = new ConjugateGradients(band.size(), this::precondition, this::throughTrunk);
    work = new double[padded.length];

    trunkRhs = new double[trunkNodes.length];
    trunkWork = new double[trunkNodes.length];
    trunkSolution = new double[trunkNodes.length];
  }

  /** Keeps the links of a part together, in their order by stage, so that each is a narrow band. */
  private static int[] byPart(StagePartition partition, Ints one, Ints other) {
    Components parts = new Components(partition.stageOf.length);
    for (int k = 0; k < one.size(); k++) {
      if (partition.stageOf[one.get(k)] == StagePartition.LINK
          && partition.stageOf[other.get(k)] == StagePartition.LINK) {
        parts.join(one.get(k), other.get(k));
      }
    }
    Groups groups =
        new Groups(
            partition.stageOf.length, Arrays.stream(partition.links).map(parts::root).toArray());
    return Arrays.stream(groups.items).map(k -> partition.links[k]).toArray();
  }

  private int slot(int place, int other, SparseRows lower) {
    int low = Math.min(place, other);
    int high = Math.max(place, other);
    if (high < linkCount) {
      return band.slot(high, low);
    }
    if (low < linkCount) {
      return borderAt + border.find(high - linkCount, low);
    }
    return low == high
        ? diagonalAt + low - linkCount
        : trunkAt + lower.find(high - linkCount, low - linkCount);
  }

  void factor(Stage[] cells, double[] diagonal, double regularisation) {
    Arrays.fill(values, 0);
    for (int place = 0; place < nodes.length; place++) {
      values[place < linkCount ? band.slot(place, place) : diagonalAt + place - linkCount] =
          diagonal[nodes[place]];
    }
    for (int k = 0; k < directEntries.length; k++) {
      values[directSlots[k]] += matrix.value()[directEntries[k]];
    }
    pivots.reset(regularisation);
    for (Stage cell : cells) {
      cell.addComplement(placeOf, values, pivots.mass);
    }
    band.factor(values, pivots, new double[4 * band.size()]);
    System.arraycopy(values, trunkAt, trunk.value(), 0, trunk.value().length);
    trunkFactor.factor(Arrays.copyOfRange(values, diagonalAt, borderAt), regularisation);
    iteration.forget();
  }

  /** Writes the solution's links and trunk, once the cells have been swept forward. */
  void solve(Stage[] cells, double[] rhs, double[] solution, double absolute, double relative) {
    for (int place = 0; place < nodes.length; place++) {
      work[place] = rhs[nodes[place]];
    }
    for (Stage cell : cells) {
      cell.addRemainder(placeOf, work);
    }
    System.arraycopy(work, linkCount, trunkRhs, 0, trunkRhs.length);
    double[] links = Arrays.copyOf(work, band.size());
    Arrays.fill(links, linkCount, links.length, 0);
    if (linkCount > 0) {
      trunkFactor.solve(trunkRhs, trunkSolution, 0, 0);
      border.addTransposeTimes(values, borderAt, trunkSolution, -1, links);
      iteration.solve(links, absolute, relative);
    }
    border.times(values, borderAt, links, trunkWork);
    for (int k = 0; k < trunkRhs.length; k++) {
      trunkRhs[k] -= trunkWork[k];
    }
    trunkFactor.solve(trunkRhs, trunkSolution, 0, 0);
    for (int place = 0; place < nodes.length; place++) {
      solution[nodes[place]] = place < linkCount ? links[place] : trunkSolution[place - linkCount];
    }
  }

  private void precondition(double[] x) {
    band.forward(values, x);
    band.backward(values, pivots, x);
  }

  /** Subtracts B' T⁻¹ B x from the product. */
  private void throughTrunk(double[] x, double[] product) {
    border.times(values, borderAt, x, trunkWork);
    trunkFactor.solve(trunkWork, trunkSolution, 0, 0);
    border.addTransposeTimes(values, borderAt, trunkSolution, -1, product);
  }
}
