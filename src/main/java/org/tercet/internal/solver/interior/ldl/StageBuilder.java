package org.tercet.internal.solver.interior.ldl;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tercet.internal.arrays.Ints;

/** Cuts each stage's pattern out of the matrix, and analyses each distinct pattern once. */
final class StageBuilder {
  private static final int PARALLEL_NODES = 20_000;

  private final SymmetricMatrix matrix;
  private final int[] stageOf;
  private final boolean[] hollow;
  private final int positiveCount;

  private final int[] localOf;

  // One bucket for each stage, after a first one for the links.
  private final Ints[] members;
  private final int[][] entries;
  private final int[][] rows;
  private final int[] filled;

  StageBuilder(SymmetricMatrix matrix, int[] stageOf, boolean[] hollow, int positiveCount) {
    this.matrix = matrix;
    this.hollow = hollow;
    this.positiveCount = positiveCount;
    this.stageOf = stageOf;
    localOf = new int[matrix.size()];
    Arrays.fill(localOf, -1);
    int buckets = Arrays.stream(stageOf).max().orElse(-1) + 2;
    members = new Ints[buckets];
    entries = new int[buckets][];
    rows = new int[buckets][];
    filled = new int[buckets];
    for (int row = 0; row < matrix.size(); row++) {
      count(row);
    }
    for (int bucket = 0; bucket < buckets; bucket++) {
      members[bucket] = new Ints();
      entries[bucket] = new int[filled[bucket]];
      rows[bucket] = new int[filled[bucket]];
      filled[bucket] = 0;
    }
    for (int row = 0; row < matrix.size(); row++) {
      file(row);
    }
  }

  private void count(int row) {
    if (stageOf[row] != StagePartition.LINK) {
      filled[stageOf[row] + 1] += matrix.start()[row + 1] - matrix.start()[row];
      return;
    }
    for (int k = matrix.start()[row]; k < matrix.start()[row + 1]; k++) {
      filled[stageOf[matrix.column()[k]] + 1]++;
    }
  }

  private void file(int row) {
    int stage = stageOf[row];
    members[stage + 1].add(row);
    for (int k = matrix.start()[row]; k < matrix.start()[row + 1]; k++) {
      int bucket = (stage == StagePartition.LINK ? stageOf[matrix.column()[k]] : stage) + 1;
      entries[bucket][filled[bucket]] = k;
      rows[bucket][filled[bucket]++] = row;
    }
  }

  /** The entries that join two links. */
  int[] linkEntries() {
    return entries[0];
  }

  int[] linkEntryRows() {
    return rows[0];
  }

  /** Call it once. Distinct patterns are analysed side by side when they are large. */
  Stages build() {
    Pattern[] patterns = new Pattern[members.length - 1];
    Arrays.setAll(patterns, this::pattern);
    Stream<Pattern> distinct = Arrays.stream(patterns).distinct().toList().stream();
    Map<Pattern, FactorLayout> layouts =
        (matrix.size() > PARALLEL_NODES ? distinct.parallel() : distinct)
            .collect(Collectors.toMap(pattern -> pattern, FactorLayout::new));
    Stage[] stages = new Stage[patterns.length];
    Arrays.setAll(
        stages,
        k ->
            new Stage(
                Objects.requireNonNull(layouts.get(patterns[k])),
                members[k + 1].toArray(),
                entries[k + 1],
                positiveCount));
    return new Stages(stages);
  }

  private Pattern pattern(int stage) {
    Ints nodes = members[stage + 1];
    boolean[] ownHollow = new boolean[nodes.size()];
    for (int local = 0; local < ownHollow.length; local++) {
      localOf[nodes.get(local)] = local;
      ownHollow[local] = hollow[nodes.get(local)];
    }
    int[] own = entries[stage + 1];
    int[] localRows = rows[stage + 1];
    int[] localColumns = new int[own.length];
    for (int k = 0; k < own.length; k++) {
      localRows[k] = local(localRows[k], nodes);
      localColumns[k] = local(matrix.column()[own[k]], nodes);
    }
    for (int local = ownHollow.length; local < nodes.size(); local++) {
      localOf[nodes.get(local)] = -1;
    }
    return new Pattern(nodes.size(), ownHollow, localRows, localColumns);
  }

  private int local(int node, Ints nodes) {
    if (localOf[node] < 0) {
      localOf[node] = nodes.size();
      nodes.add(node);
    }
    return localOf[node];
  }
}
