package org.tercet.internal.io.timeline;

import java.util.List;
import org.tercet.internal.input.Place;

/** Rows of text under named columns. */
public interface Sheet {
  List<String> names();

  int rows();

  /** Trimmed; empty beyond the end of the row. */
  String cell(int row, int column);

  Place place(int row);
}
