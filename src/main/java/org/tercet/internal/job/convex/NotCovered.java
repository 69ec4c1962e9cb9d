package org.tercet.internal.job.convex;

import org.tercet.internal.input.Place;

/** Says why a feeder or study has no balanced radial equivalent. */
public final class NotCovered extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Place place;

  NotCovered(Place place, String reason) {
    super(reason);
    this.place = place;
  }

  /** Where the element at fault is defined. */
  public Place place() {
    return place;
  }

  public String reason() {
    return String.valueOf(getMessage());
  }
}
