package org.tercet.internal.job.sweep.file;

import java.util.List;
import org.tercet.internal.input.Place;

/**
 * One thing that varies.
 *
 * @param name of its column in results
 */
public record Axis(String name, Place place, List<AxisValue> choices) {
  /** The default name of an axis whose labels only repeat the weights. */
  public static final String WEIGHTS = "weights";
}
