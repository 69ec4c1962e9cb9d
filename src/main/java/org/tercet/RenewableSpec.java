package org.tercet;

/** A solar or wind plant for {@link StudyBuilder}. Each method returns a changed copy. */
public final class RenewableSpec {
  final Keys keys;

  private RenewableSpec(Keys keys) {
    this.keys = keys;
  }

  /** A plant on all the phases of a bus. Ratings are totals over its phases. */
  public static RenewableSpec at(String name, String bus) {
    return new RenewableSpec(Keys.NONE.with("name", name).with("bus", bus));
  }

  /** Only these phases, such as "ac". */
  public RenewableSpec phases(String phases) {
    return new RenewableSpec(keys.with("phases", phases));
  }

  /** Wye unless set. */
  public RenewableSpec connection(Connection connection) {
    return new RenewableSpec(keys.with("connection", connection));
  }

  /** Its peak output. */
  public RenewableSpec maxKw(double kw) {
    return new RenewableSpec(keys.with("max_kw", kw));
  }

  /** The fraction of its peak that the weather allows. */
  public RenewableSpec available(Series fraction) {
    return new RenewableSpec(keys.with("available", fraction));
  }

  /** Whether it may give less than is available; not unless set. */
  public RenewableSpec curtailable(boolean curtailable) {
    return new RenewableSpec(keys.with("curtailable", curtailable));
  }

  /** Schedules its reactive power inside this rating, day and night. */
  public RenewableSpec kva(double kva) {
    return new RenewableSpec(keys.with("kva", kva));
  }
}
