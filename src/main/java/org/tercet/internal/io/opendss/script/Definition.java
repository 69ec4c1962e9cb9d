package org.tercet.internal.io.opendss.script;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Place;

/** A named object of a script. Properties act on it one by one, from left to right. */
public abstract class Definition {
  private final ObjectHeader header;
  private boolean justCopied;

  /** Numbers that were out of range, by property, until a later line gives another. */
  private final Map<String, BadInput> outOfRange = new LinkedHashMap<>(0);

  protected Definition(ObjectHeader header) {
    this.header = header;
  }

  public final String kind() {
    return header.kind();
  }

  public final String name() {
    return header.name();
  }

  /** The line that made it. */
  public final Place place() {
    return header.place();
  }

  protected final Catalog catalog() {
    return header.catalog();
  }

  protected final ScriptSettings settings() {
    return header.catalog().settings();
  }

  /** Applies the properties of one line. */
  public void edit(List<Value> values) {
    Names properties = properties();
    int position = -1;
    justCopied = false;
    for (Value value : values) {
      position = properties.positionOf(value, position, this);
      String property = properties.get(position);
      if (property.equals("like")) {
        Definition original = catalog().get(kind(), value, Definition.class);
        copy(original);
        outOfRange.putAll(original.outOfRange);
        justCopied = true;
      } else {
        take(property, value.name().isEmpty() ? value.named(property) : value);
      }
    }
    finishEdit();
  }

  private void take(String property, Value value) {
    try {
      set(property, value);
      outOfRange.remove(property);
    } catch (BadInput bad) {
      if (!mayBeMendedLater() || (Double.isNaN(value.numberOrNan()) && !value.isNanOrInfinite())) {
        throw bad;
      }
      outOfRange.put(property, bad);
    }
  }

  /** Whether nothing takes its figures before the circuit is put together. */
  protected boolean mayBeMendedLater() {
    return false;
  }

  /** Refuses a number that was out of range and that no later line replaced. */
  public final void checkRanges() {
    for (BadInput bad : outOfRange.values()) {
      throw bad;
    }
  }

  /** Whether the last line that edited it held "like". */
  public final boolean wasJustCopied() {
    return justCopied;
  }

  /** Every property of the class, including those that do not bear on a power flow. */
  protected abstract Names properties();

  /** Takes a property by its full name, and passes over those that do not bear on a power flow. */
  protected abstract void set(String property, Value value);

  /** Takes what OpenDSS's "like" copies from another object of the same class. */
  protected abstract void copy(Definition original);

  /** Recalculates what OpenDSS recalculates at the end of each line. */
  protected void finishEdit() {}

  /** An error that names the object and the line that made it. */
  public final BadInput bad(String complaint) {
    return new BadInput(place(), this + " " + complaint);
  }

  protected final void note(String remark) {
    catalog().workspace().note(place(), this + " " + remark);
  }

  @Override
  public final String toString() {
    return kind() + "." + name();
  }
}
