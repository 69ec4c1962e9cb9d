package org.tercet.internal.solver.interior.ldl;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.tercet.internal.arrays.Components;
import org.tercet.internal.arrays.Groups;

/** What a {@link SplitSolver} is left with once its cells are eliminated: L, B and T. */
final class OuterSystem {
  private final Stages cells;
  private final LinkEntries entries;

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
      Stages cells) {
    this.cells = cells;
    entries = new LinkEntries(matrix, builder.linkEntries(), cells);
    linkCount = partition.links.length;
    int[] trunkNodes =
        IntStream.range(0, inCell.length)
            .filter(node -> !inCell[node] && partition.stageOf[node] != StagePartition.LINK)
            .toArray();
    nodes = Arrays.copyOf(partition.links, linkCount + trunkNodes.length);
    System.arraycopy(trunkNodes, 0, nodes, linkCount, trunkNodes.length);
    placeOf = new int[matrix.size()];
    for (int place = 0; place < nodes.length; place++) {
      placeOf[nodes[place]] = place;
    }
    LinkEntries.Ends ends = entries.ends(builder.linkEntryRows(), placeOf);
    orderLinksByPart(ends);
    int[] high = ends.high();
    int[] low = ends.low();
    boolean[] trunkHollow = new boolean[trunkNodes.length];
    for (int k = 0; k < trunkNodes.length; k++) {
      trunkHollow[k] = hollow[trunkNodes[k]];
    }
    int[] firstColumn = IntStream.range(0, Skyline.padded(linkCount)).toArray();
    int[] rowInTrunk = new int[high.length];
    int[] rowInBorder = new int[high.length];
    for (int k = 0; k < high.length; k++) {
      int row = high[k] - linkCount;
      rowInTrunk[k] = low[k] >= linkCount && low[k] < high[k] ? row : -1;
      rowInBorder[k] = low[k] < linkCount ? row : -1;
      if (row < 0) {
        firstColumn[high[k]] = Math.min(firstColumn[high[k]], low[k]);
      } else if (low[k] == high[k]) {
        trunkHollow[row] = false;
      }
    }
    band = new Skyline(firstColumn, firstColumn.length);
    int[] slots = entries.slots;
    trunkAt = band.length();
    SparseRows lower =
        SparseRows.of(new Groups(trunkNodes.length, rowInTrunk), low, linkCount, slots, trunkAt);
    diagonalAt = trunkAt + lower.size();
    borderAt = diagonalAt + trunkNodes.length;
    border = SparseRows.of(new Groups(trunkNodes.length, rowInBorder), low, 0, slots, borderAt);
    values = new double[borderAt + border.size()];
    for (int k = 0; k < slots.length; k++) {
      if (high[k] < linkCount) {
        slots[k] = band.slot(high[k], low[k]);
      } else if (low[k] == high[k]) {
        slots[k] = diagonalAt + low[k] - linkCount;
      }
    }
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
  private void orderLinksByPart(LinkEntries.Ends ends) {
    int[] high = ends.high();
    int[] low = ends.low();
    Components parts = new Components(linkCount);
    for (int k = 0; k < high.length; k++) {
      if (high[k] < linkCount) {
        parts.join(high[k], low[k]);
      }
    }
    int[] before = Arrays.copyOf(nodes, linkCount);
    Groups byPart = new Groups(linkCount, IntStream.range(0, linkCount).map(parts::root).toArray());
    for (int place = 0; place < linkCount; place++) {
      nodes[place] = before[byPart.items[place]];
      placeOf[nodes[place]] = place;
    }
    for (int k = 0; k < high.length; k++) {
      high[k] = high[k] < linkCount ? placeOf[before[high[k]]] : high[k];
      low[k] = low[k] < linkCount ? placeOf[before[low[k]]] : low[k];
    }
  }

  void factor(double[] diagonal, double regularisation) {
    Arrays.fill(values, 0);
    for (int place = 0; place < nodes.length; place++) {
      values[place < linkCount ? band.slot(place, place) : diagonalAt + place - linkCount] =
          diagonal[nodes[place]];
    }
    entries.addTo(values);
    pivots.reset(regularisation);
    cells.addToLinks(placeOf, pivots.mass);
    band.factor(values, pivots, new double[4 * band.size()]);
    System.arraycopy(values, trunkAt, trunk.value(), 0, trunk.value().length);
    trunkFactor.factor(Arrays.copyOfRange(values, diagonalAt, borderAt), regularisation);
    iteration.forget();
  }

  /** Writes the solution's links and trunk, once the cells have been swept forward. */
  void solve(double[] rhs, double[] solution, double absolute, double relative) {
    for (int place = 0; place < nodes.length; place++) {
      work[place] = rhs[nodes[place]];
    }
    cells.addToLinks(placeOf, work);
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
