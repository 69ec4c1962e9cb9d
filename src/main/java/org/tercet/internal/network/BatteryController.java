package org.tercet.internal.network;

import java.util.List;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Place;

/**
 * A control that dispatches batteries in a way that Tercet has no model for. A study that schedules
 * them all takes its place; otherwise the feeder is refused.
 *
 * @param batteries their {@link Element#id}s
 */
public record BatteryController(String id, Place place, List<String> batteries) {
  public BatteryController {
    batteries = List.copyOf(batteries);
  }

  /** Names a battery that is left to it. */
  public BadInput refusal(String battery) {
    return new BadInput(
        place,
        id
            + " is a control that is not supported; disable it, or schedule its batteries in a study, starting with "
            + battery);
  }
}
