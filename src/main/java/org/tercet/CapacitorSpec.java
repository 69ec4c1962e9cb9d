package org.tercet;

/**
 * A capacitor bank for {@link StudyBuilder} to fix or schedule. Each method returns a changed copy.
 */
public final class CapacitorSpec {
  final Keys keys;

  private CapacitorSpec(Keys keys) {
    this.keys = keys;
  }

  /** One of the feeder's capacitors. A position is the number of closed steps. */
  public static CapacitorSpec named(String name) {
    return new CapacitorSpec(Keys.NONE.with("name", name));
  }

  /** Cuts its kvar into this many equal steps. */
  public CapacitorSpec steps(int steps) {
    return new CapacitorSpec(keys.with("steps", steps));
  }

  /** Holds it at a position. */
  public CapacitorSpec fixedAt(int position) {
    return new CapacitorSpec(keys.with("position", position));
  }

  /** Its position before the first period, from which it is scheduled. */
  public CapacitorSpec initial(int position) {
    return new CapacitorSpec(keys.with("initial", position));
  }

  /** The most steps it may move over the horizon. */
  public CapacitorSpec maxMoves(int steps) {
    return new CapacitorSpec(keys.with("max_moves", steps));
  }

  /** The cost of each step moved. */
  public CapacitorSpec moveCost(double cost) {
    return new CapacitorSpec(keys.with("move_cost", cost));
  }
}
