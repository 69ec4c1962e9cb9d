package org.tercet.internal.io.opendss.equipment;

import org.jspecify.annotations.Nullable;
import org.tercet.internal.io.opendss.library.LineImpedance;
import org.tercet.internal.io.opendss.script.Definition;
import org.tercet.internal.io.opendss.script.Names;
import org.tercet.internal.io.opendss.script.ObjectHeader;
import org.tercet.internal.io.opendss.script.Value;

/**
 * SwtControl: opens or closes a terminal, at once by its state or at the next solution by its
 * action.
 */
public final class DssSwtControl extends Component {
  private static final Names PROPERTIES =
      new Names("switchedobj switchedterm action lock delay normal state reset" + COMMON);

  private @Nullable DssEquipment switched;
  private int terminal;
  private boolean locked;
  private boolean open;
  private boolean toOpen;
  private @Nullable Boolean normallyOpen;

  public DssSwtControl(ObjectHeader header) {
    super(header);
  }

  @Override
  protected Names properties() {
    return PROPERTIES;
  }

  @Override
  protected void set(String property, Value value) {
    switch (property) {
      case "switchedobj" -> switched = catalog().get(value, DssEquipment.class);
      case "switchedterm" -> terminal = value.integer(1, LineImpedance.MAX_CONDUCTORS) - 1;
      case "lock" -> locked = value.yes();
      case "action", "normal", "state" -> {
        toOpen = locked ? toOpen : value.choice("closed", "open").equals("open");
        if (normallyOpen == null || property.equals("normal")) {
          normallyOpen = toOpen;
        }
        if (property.equals("state")) {
          operate();
        }
      }
      case "reset" -> {
        if (value.yes()) {
          locked = false;
          reset();
        }
      }
      default -> super.set(property, value);
    }
  }

  @Override
  protected void copy(Definition original) {
    DssSwtControl other = (DssSwtControl) original;
    switched = other.switched;
    terminal = other.terminal;
    locked = other.locked;
    open = other.open;
    toOpen = other.toOpen;
    normallyOpen = other.normallyOpen;
  }

  /** Whether an action waits for a solution. */
  public boolean wantsToOperate() {
    return isEnabled() && !locked && toOpen != open;
  }

  @Override
  public void reset() {
    if (!locked) {
      toOpen = normallyOpen != null && normallyOpen;
      operate();
    }
  }

  public void operate() {
    open = toOpen;
    if (switched != null) {
      switched.setOpen(terminal, 0, open);
    }
  }
}
