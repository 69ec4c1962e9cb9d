package org.tercet.internal.solver.interior.ldl;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Stages that do not touch each other. Large sets work side by side. They leave what concerns their
 * links in shared arrays, which one thread sums in order, so the thread count never shows.
 */
final class Stages {
  /** The stages are handed to threads in this many runs. */
  private static final int RUNS = 24;

  // With fewer numbers in the factor than these, waking another thread costs more than it saves.
  private static final int PARALLEL_FACTOR_SLOTS = 50_000;
  private static final int PARALLEL_SOLVE_SLOTS = 150_000;

  final long slotCount;
  private final Stage[] stages;

  // Where each stage's Schur complement, and the links that it touches, begin in the arrays.
  private final int[] complementStart;
  private final int[] linkStart;

  private final double[] complements;
  private final double[] onLinks;
  private final int[] links;

  Stages(Stage[] stages) {
    this.stages = stages;
    slotCount = Arrays.stream(stages).mapToLong(Stage::slotCount).sum();
    complementStart = new int[stages.length + 1];
    linkStart = new int[stages.length + 1];
    for (int k = 0; k < stages.length; k++) {
      complementStart[k + 1] = complementStart[k] + stages[k].complementSize();
      linkStart[k + 1] = linkStart[k] + stages[k].linkCount();
    }
    complements = new double[complementStart[stages.length]];
    onLinks = new double[linkStart[stages.length]];
    links = new int[onLinks.length];
    for (int k = 0; k < stages.length; k++) {
      for (int link = 0; link < stages[k].linkCount(); link++) {
        links[linkStart[k] + link] = stages[k].linkNode(link);
      }
    }
  }

  int complementSize() {
    return complements.length;
  }

  /** Writes the two nodes of each entry of the Schur complements, from {@code at} on. */
  void listComplements(int[] one, int[] other, int at) {
    for (int k = 0; k < stages.length; k++) {
      stages[k].listComplement(one, other, at + complementStart[k]);
    }
  }

  void factor(double[] entryValues, double[] diagonal, double regularisation) {
    inEach(
        PARALLEL_FACTOR_SLOTS,
        k -> {
          stages[k].factor(entryValues, diagonal, regularisation);
          stages[k].copyComplement(complements, complementStart[k], onLinks, linkStart[k]);
        });
  }

  /** Adds each entry of the complements at its slot. The slots begin at {@code at}. */
  void addComplements(int[] slots, int at, double[] values) {
    for (int k = 0; k < complements.length; k++) {
      values[slots[at + k]] += complements[k];
    }
  }

  void forward(double[] rhs) {
    inEach(
        PARALLEL_SOLVE_SLOTS,
        k -> {
          stages[k].forward(rhs);
          stages[k].copyRemainder(onLinks, linkStart[k]);
        });
  }

  /** Adds the pivots' masses after {@link #factor}, or the remainders after {@link #forward}. */
  void addToLinks(int[] placeOfNode, double[] byPlace) {
    for (int k = 0; k < links.length; k++) {
      byPlace[placeOfNode[links[k]]] += onLinks[k];
    }
  }

  void backward(double[] solution) {
    inEach(PARALLEL_SOLVE_SLOTS, k -> stages[k].backward(solution));
  }

  /** For stages without links. One visit finds each factor still cached for its second sweep. */
  void solveEach(double[] rhs, double[] solution) {
    inEach(
        PARALLEL_SOLVE_SLOTS / 2,
        k -> {
          stages[k].forward(rhs);
          stages[k].backward(solution);
        });
  }

  private void inEach(int parallelSlots, IntConsumer job) {
    if (slotCount < parallelSlots) {
      run(0, stages.length, job);
    } else {
      IntStream.range(0, RUNS).parallel().forEach(run -> run(first(run), first(run + 1), job));
    }
  }

  private int first(int run) {
    return (int) ((long) stages.length * run / RUNS);
  }

  private static void run(int from, int to, IntConsumer job) {
    for (int k = from; k < to; k++) {
      job.accept(k);
    }
  }
}
