package org.tercet.internal.device.regulator;

import java.util.List;
import org.tercet.internal.device.DeviceKind;
import org.tercet.internal.device.SwitchedDevice;
import org.tercet.internal.device.Switching;
import org.tercet.internal.input.Place;
import org.tercet.internal.text.Listing;

/**
 * A tap changer that the study fixes or schedules. In the study's network its transformers stand at
 * the initial position, have no control of their own, and their {@code Tap} has this step size.
 *
 * @param name in lower case
 * @param transformers the names of those that move together; none for the {@link #SOURCE}
 * @param stepPu the change of ratio for each step
 */
public record Regulator(
    String name, Place place, List<String> transformers, double stepPu, Switching switching)
    implements SwitchedDevice {
  /** The name of the substation's tap on a feeder that starts below it. */
  public static final String SOURCE = "source";

  public Regulator {
    transformers = List.copyOf(transformers);
  }

  @Override
  public DeviceKind kind() {
    return RegulatorKind.KIND;
  }

  @Override
  public double sourceStepPu() {
    return transformers.isEmpty() ? stepPu : 0;
  }

  @Override
  public String describe() {
    return (movesSource() ? name : String.join(" + ", transformers))
        + ", "
        + Listing.figure(100 * stepPu)
        + "% a step: "
        + switching.describe();
  }

  @Override
  public Regulator withSwitching(Switching other) {
    return new Regulator(name, place, transformers, stepPu, other);
  }
}
