package org.tercet;

import org.tercet.internal.device.Device;
import org.tercet.internal.device.Site;

/** A device whose power a study schedules. */
public final class StudyDevice {
  private final Device model;

  StudyDevice(Device model) {
    this.model = model;
  }

  /** As in {@link Setpoint#device}. */
  public String name() {
    return model.name();
  }

  /** Such as "generator", "storage", "renewable" or "vehicle". */
  public String kind() {
    return model.kind().noun();
  }

  /** In lower case. */
  public String bus() {
    return model.site().bus();
  }

  /** Such as "ac". */
  public String phases() {
    return Site.letters(model.site().phases());
  }

  /** The most that it can give or take, over all its phases. */
  public double maxKw() {
    return model.maxKw();
  }

  /** Its line of {@code tercet check}, for people to read. */
  @Override
  public String toString() {
    return model.describe();
  }
}
