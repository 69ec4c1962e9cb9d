package org.tercet.internal.network;

/** An element that carries power between buses. What it absorbs is the feeder's loss. */
public sealed interface Branch extends Element permits Line, Transformer {
  /** The normal rating of each phase conductor at the first terminal; 0 when unrated. */
  double ampacityAmps();

  /** How many of a terminal's conductors, from the first, the rating applies to. */
  int ratedConductors();
}
