package org.tercet.internal.io.opendss.equipment;

import org.tercet.internal.io.opendss.script.Definition;
import org.tercet.internal.io.opendss.script.ObjectHeader;
import org.tercet.internal.io.opendss.script.Value;

/** A part of the circuit, which can be disabled: equipment or a control. */
public abstract class Component extends Definition {
  /** The properties that end the list of every such class. */
  static final String COMMON = " basefreq enabled like";

  private boolean enabled = true;

  Component(ObjectHeader header) {
    super(header);
  }

  public final boolean isEnabled() {
    return enabled;
  }

  public final void setEnabled(boolean enabled) {
    this.enabled = enabled;
  }

  @Override
  protected void set(String property, Value value) {
    if (property.equals("enabled")) {
      enabled = value.yes();
    }
  }

  /** Returns a control to its normal state, as OpenDSS does whenever the mode is set. */
  public void reset() {}
}
