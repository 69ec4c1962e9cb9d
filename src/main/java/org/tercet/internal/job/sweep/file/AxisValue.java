package org.tercet.internal.job.sweep.file;

import java.util.List;
import org.tercet.internal.input.Mistakes;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Tree;

/**
 * One value of an axis.
 *
 * @param label as results show it
 * @param day of the study's horizon, from 1; 0 if this value picks none
 */
public record AxisValue(String label, List<Edit> edits, int day) {
  AxisValue(String label, List<Edit> edits) {
    this(label, edits, 0);
  }

  /** The label as a number, which may be written as a fraction; NaN if it is none. */
  public double number() {
    return Field.of(Tree.of(label), "", new Mistakes()).asNumber();
  }
}
