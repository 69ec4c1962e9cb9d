package org.tercet.internal.opf.evaluate;

import java.util.List;
import org.tercet.internal.device.ControlVariable;
import org.tercet.internal.device.DeviceKind;
import org.tercet.internal.device.Equipment;
import org.tercet.internal.device.ModelBuilder;
import org.tercet.internal.device.SwitchedDevice;
import org.tercet.internal.device.Switching;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.io.feeder.ReadContext;

/**
 * A regulator with its own control, as a stand-in sees it: a tap that slides instead of stepping.
 */
record SteplessTap(String name, Switching switching) implements SwitchedDevice {
  @Override
  public List<String> transformers() {
    return List.of(name);
  }

  @Override
  public void formulate(ModelBuilder builder, int index) {
    builder.control(
        new ControlVariable.Position(index), t -> switching.min(), t -> switching.max(), false);
    builder.add(() -> name);
  }

  @Override
  public SteplessTap withSwitching(Switching other) {
    return new SteplessTap(name, other);
  }

  @Override
  public DeviceKind kind() {
    return Unlisted.KIND;
  }

  /** No study file has these. */
  private enum Unlisted implements DeviceKind {
    KIND;

    @Override
    public String key() {
      return "stepless_taps";
    }

    @Override
    public List<Equipment> read(Field section, ReadContext context) {
      return List.of();
    }
  }

  @Override
  public String describe() {
    return switching.describe();
  }
}
