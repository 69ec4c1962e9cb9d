package org.tercet.internal.solver.interior.ldl;

import java.util.Arrays;
import java.util.function.Consumer;

/**
 * The L D L' factorisation of a quasi-definite matrix: positive on its variables, negative on its
 * rows. Any order of pivots is then valid, so the order is chosen once, for sparsity.
 *
 * <p>Each stage eliminates its own nodes, sparse ones first and then a dense front. What remains is
 * a banded matrix on the links, so the work is linear in the stages. Large stages run in parallel,
 * but their results are always summed in order, so the thread count never shows in the answer.
 */
final class StagedLdl implements KktSolver {
  // With fewer numbers in the factor than these, waking another thread costs more than it saves.
  private static final int PARALLEL_FACTOR_SLOTS = 50_000;
  private static final int PARALLEL_SOLVE_SLOTS = 200_000;

  private final SymmetricMatrix matrix;
  private final Stage[] stages;
  final long slotCount;
  private final int[] links;
  private final int[] linkOfNode;
  private final int[] linkEntries;
  private final int[] linkEntryRows;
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
    linkEntries = builder.linkEntries();
    linkEntryRows = builder.linkEntryRows();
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
    for (int k = 0; k < linkEntries.length; k++) {
      int i = linkOfNode[linkEntryRows[k]];
      int j = linkOfNode[matrix.column()[linkEntries[k]]];
      firstColumn[i] = Math.min(firstColumn[i], j);
      firstColumn[j] = Math.min(firstColumn[j], i);
    }
    stages = builder.build();
    long slots = 0;
    for (Stage stage : stages) {
      stage.widen(linkOfNode, firstColumn);
      slots += stage.slotCount();
    }
    slotCount = slots;
    band = new Skyline(firstColumn, firstColumn.length);
    for (Stage stage : stages) {
      stage.attach((node, other) -> band.slot(linkOfNode[node], linkOfNode[other]));
    }
    pivots = new Pivots(padded, positiveCount);
    values = new double[band.length()];
    work = new double[band.size()];
    scratch = new double[4 * band.size()];
  }

  @Override
  public void factor(double[] diagonal, double regularisation) {
    inEachStage(
        PARALLEL_FACTOR_SLOTS, stage -> stage.factor(matrix.value(), diagonal, regularisation));
    Arrays.fill(values, 0);
    for (int link = 0; link < links.length; link++) {
      values[band.slot(link, link)] = diagonal[links[link]];
    }
    for (int k = 0; k < linkEntries.length; k++) {
      int column = linkOfNode[matrix.column()[linkEntries[k]]];
      values[band.slot(linkOfNode[linkEntryRows[k]], column)] = matrix.value()[linkEntries[k]];
    }
    pivots.reset(regularisation);
    for (Stage stage : stages) {
      stage.addComplement(linkOfNode, values, pivots.mass);
    }
    band.factor(values, pivots, scratch);
  }

  @Override
  public void solve(double[] rhs, double[] solution, double absolute, double relative) {
    inEachStage(PARALLEL_SOLVE_SLOTS, stage -> stage.forward(rhs));
    for (int link = 0; link < links.length; link++) {
      work[link] = rhs[links[link]];
    }
    Arrays.fill(work, links.length, work.length, 0);
    for (Stage stage : stages) {
      stage.addRemainder(linkOfNode, work);
    }
    band.forward(values, work);
    band.backward(values, pivots, work);
    for (int link = 0; link < links.length; link++) {
      solution[links[link]] = work[link];
    }
    inEachStage(PARALLEL_SOLVE_SLOTS, stage -> stage.backward(solution));
  }

  private void inEachStage(int parallelSlots, Consumer<Stage> job) {
    if (slotCount >= parallelSlots) {
      Arrays.stream(stages).parallel().forEach(job);
    } else {
      for (Stage stage : stages) {
        job.accept(stage);
      }
    }
  }
}
