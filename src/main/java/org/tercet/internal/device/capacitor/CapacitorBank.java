package org.tercet.internal.device.capacitor;

import java.util.List;
import org.tercet.internal.device.DeviceKind;
import org.tercet.internal.device.SwitchedDevice;
import org.tercet.internal.device.Switching;
import org.tercet.internal.input.Place;
import org.tercet.internal.text.Listing;

/**
 * A capacitor that the study fixes or schedules; a position is a number of closed steps. In the
 * study's network it has these equal steps, stands at the initial position and has no control.
 *
 * @param name the network's own
 */
public record CapacitorBank(String name, Place place, int steps, Switching switching)
    implements SwitchedDevice {
  @Override
  public DeviceKind kind() {
    return CapacitorKind.KIND;
  }

  @Override
  public List<String> capacitors() {
    return List.of(name);
  }

  @Override
  public String describe() {
    return name + ", " + Listing.count(steps, "step") + ": " + switching.describe();
  }

  @Override
  public CapacitorBank withSwitching(Switching other) {
    return new CapacitorBank(name, place, steps, other);
  }
}
