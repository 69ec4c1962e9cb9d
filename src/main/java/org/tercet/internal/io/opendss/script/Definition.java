package org.tercet.internal.io.opendss.script;

import java.util.List;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Place;

/** A named object of a script. Properties act on it one by one, from left to right. */
public abstract class Definition {
  private final ObjectHeader header;
  private boolean justCopied;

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
        copy(catalog().get(kind(), value, Definition.class));
        justCopied = true;
      } else {
        set(property, value.name().isEmpty() ? value.named(property) : value);
      }
    }
    finishEdit();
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
