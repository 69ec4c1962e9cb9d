package org.tercet.io.sweep;

import java.util.List;
import org.tercet.input.Place;

/**
 * One thing that varies.
 *
 * @param name of its column in results
 */
public record Axis(String name, Place place, List<Choice> choices) {
  /** The usual name of an axis whose labels only repeat the weights. */
  public static final String WEIGHTS = "weights";
}
