package org.tercet.internal.solver.interior.ldl;

import java.util.Arrays;

/**
 * What goes into the matrix that is left once the stages are eliminated: the original entries
 * between two links, and then the stages' Schur complements. Several may share a slot.
 */
final class LinkEntries {
  private final SymmetricMatrix matrix;
  private final int[] original;
  private final Stages stages;

  /** Where each entry is added. The owner of the matrix fills this in. */
  final int[] slots;

  /** The places of each entry's two nodes. */
  record Ends(int[] high, int[] low) {}

  LinkEntries(SymmetricMatrix matrix, int[] original, Stages stages) {
    this.matrix = matrix;
    this.original = original;
    this.stages = stages;
    slots = new int[original.length + stages.complementSize()];
  }

  /**
   * Lists the entries.
   *
   * @param originalRows the row of each original entry
   */
  Ends ends(int[] originalRows, int[] placeOfNode) {
    int[] one = Arrays.copyOf(originalRows, slots.length);
    int[] other = new int[slots.length];
    for (int k = 0; k < original.length; k++) {
      other[k] = matrix.column()[original[k]];
    }
    stages.listComplements(one, other, original.length);
    for (int k = 0; k < one.length; k++) {
      int place = placeOfNode[one[k]];
      one[k] = Math.max(place, placeOfNode[other[k]]);
      other[k] = Math.min(place, placeOfNode[other[k]]);
    }
    return new Ends(one, other);
  }

  void addTo(double[] values) {
    double[] entries = matrix.value();
    for (int k = 0; k < original.length; k++) {
      values[slots[k]] += entries[original[k]];
    }
    stages.addComplements(slots, original.length, values);
  }
}
