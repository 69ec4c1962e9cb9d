package org.tercet.internal.solver.interior.ldl;

import java.util.Arrays;

/**
 * The L D L' factorisation of a quasi-definite matrix: positive on its variables, negative on its
 * rows. Any order of pivots is then valid, so the order is chosen once, for sparsity.
 *
 * <p>Each stage eliminates its own nodes, sparse ones first and then a dense front. What remains is
 * a banded matrix on the links, so the work is linear in the stages.
 */
final class StagedLdl implements KktSolver {
  private final SymmetricMatrix matrix;
  final Stages stages;
  private final int[] links;
  private final int[] linkOfNode;
  private final LinkEntries entries;
  private final Skyline band;
  private final Pivots pivots;
  private final double[] values;
  private final double[] work;
  private final double[] scratch;

  /**
   * Orders the elimination.
   *
   * @param stageOf by node; {@link StagePartition#LINK} for the links
   * @param links in the order of their band
   */
  StagedLdl(
      SymmetricMatrix matrix, int[] stageOf, int[] links, boolean[] hollow, int positiveCount) {
    this.matrix = matrix;
    this.links = links;
    StageBuilder builder = new StageBuilder(matrix, stageOf, hollow, positiveCount);
    stages = builder.build();
    entries = new LinkEntries(matrix, builder.linkEntries(), stages);
    linkOfNode = new int[matrix.size()];
    int[] firstColumn = new int[Skyline.padded(links.length)];
    int[] padded = new int[firstColumn.length];
    for (int link = 0; link < firstColumn.length; link++) {
      firstColumn[link] = link;
      padded[link] = link < links.length ? links[link] : -1;
    }
    for (int link = 0; link < links.length; link++) {
      linkOfNode[links[link]] = link;
    }
    LinkEntries.Ends ends = entries.ends(builder.linkEntryRows(), linkOfNode);
    for (int k = 0; k < entries.slots.length; k++) {
      firstColumn[ends.high()[k]] = Math.min(firstColumn[ends.high()[k]], ends.low()[k]);
    }
    band = new Skyline(firstColumn, firstColumn.length);
    Arrays.setAll(entries.slots, k -> band.slot(ends.high()[k], ends.low()[k]));
    pivots = new Pivots(padded, positiveCount);
    values = new double[band.length()];
    work = new double[band.size()];
    scratch = new double[4 * band.size()];
  }

  @Override
  public void factor(double[] diagonal, double regularisation) {
    stages.factor(matrix.value(), diagonal, regularisation);
    Arrays.fill(values, 0);
    for (int link = 0; link < links.length; link++) {
      values[band.slot(link, link)] = diagonal[links[link]];
    }
    entries.addTo(values);
    pivots.reset(regularisation);
    stages.addToLinks(linkOfNode, pivots.mass);
    band.factor(values, pivots, scratch);
  }

  @Override
  public void solve(double[] rhs, double[] solution, double absolute, double relative) {
    if (links.length == 0) {
      stages.solveEach(rhs, solution);
      return;
    }
    stages.forward(rhs);
    for (int link = 0; link < links.length; link++) {
      work[link] = rhs[links[link]];
    }
    Arrays.fill(work, links.length, work.length, 0);
    stages.addToLinks(linkOfNode, work);
    band.forward(values, work);
    band.backward(values, pivots, work);
    for (int link = 0; link < links.length; link++) {
      solution[links[link]] = work[link];
    }
    stages.backward(solution);
  }
}
