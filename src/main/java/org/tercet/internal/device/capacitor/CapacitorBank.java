package org.tercet.internal.device.capacitor;

import org.tercet.internal.device.Switching;
import org.tercet.internal.input.Place;

/**
 * A capacitor that the study fixes or schedules; a position is a number of closed steps. In the
 * study's network it has these equal steps, stands at the initial position and has no control.
 *
 * @param name the network's own
 */
public record CapacitorBank(String name, Place place, int steps, Switching switching) {
  public CapacitorBank withSwitching(Switching other) {
    return new CapacitorBank(name, place, steps, other);
  }
}
