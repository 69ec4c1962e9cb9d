package org.tercet.internal.solver.highs;

import java.util.ArrayList;
import java.util.List;
import org.tercet.internal.solver.model.Linear;

/** Rows or columns buffered in HiGHS's compressed form, to be passed in one native call. */
final class Batch {
  private record SparseLine(double cost, double lower, double upper, Linear entries) {}

  private final List<SparseLine> lines = new ArrayList<>();
  private int sent;
  private long entryCount;

  int add(double cost, double lower, double upper, Linear entries) {
    lines.add(new SparseLine(cost, lower, upper, entries));
    entryCount += entries.size();
    return count() - 1;
  }

  long entryCount() {
    return entryCount;
  }

  int count() {
    return sent + lines.size();
  }

  boolean isWaiting(int index) {
    return index >= sent;
  }

  void setWaitingBounds(int index, double lower, double upper) {
    SparseLine line = lines.get(index - sent);
    lines.set(index - sent, new SparseLine(line.cost(), lower, upper, line.entries()));
  }

  /** Returns whether HiGHS accepted them. NaN is rejected here, as HiGHS does not check for it. */
  boolean send(Instance highs, boolean asRows) {
    int count = lines.size();
    int entries = lines.stream().mapToInt(line -> line.entries().size()).sum();
    double[] costs = new double[count];
    double[] lower = new double[count];
    double[] upper = new double[count];
    int[] starts = new int[count];
    int[] indices = new int[entries];
    double[] values = new double[entries];
    boolean numbers = true;
    int at = 0;
    for (int k = 0; k < count; k++) {
      SparseLine line = lines.get(k);
      costs[k] = line.cost();
      lower[k] = line.lower();
      upper[k] = line.upper();
      starts[k] = at;
      numbers &= Double.isFinite(costs[k]) && !Double.isNaN(lower[k]) && !Double.isNaN(upper[k]);
      for (int term = 0; term < line.entries().size(); term++) {
        indices[at] = line.entries().variable(term);
        values[at] = line.entries().coefficient(term);
        numbers &= Double.isFinite(values[at++]);
      }
    }
    sent += count;
    lines.clear();
    if (count == 0 || !numbers) {
      return numbers;
    }
    int status =
        asRows
            ? CApi.Highs_addRows(
                highs.pointer(), count, lower, upper, entries, starts, indices, values)
            : CApi.Highs_addCols(
                highs.pointer(), count, costs, lower, upper, entries, starts, indices, values);
    return status != CApi.ERROR;
  }
}
