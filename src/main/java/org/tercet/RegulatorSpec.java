package org.tercet;

import java.util.List;

/**
 * A tap changer for {@link StudyBuilder} to fix or schedule. Each method returns a changed copy.
 */
public final class RegulatorSpec {
  final Keys keys;

  private RegulatorSpec(Keys keys) {
    this.keys = keys;
  }

  /** The tap of one of the feeder's transformers. Positions are steps from neutral. */
  public static RegulatorSpec named(String name) {
    return new RegulatorSpec(Keys.NONE.with("name", name));
  }

  /** Holds it at a position. */
  public RegulatorSpec fixedAt(int tap) {
    return new RegulatorSpec(keys.with("tap", tap));
  }

  /** Schedules it between two positions. */
  public RegulatorSpec range(int min, int max) {
    return new RegulatorSpec(keys.with("range", List.of(min, max)));
  }

  /** Its position before the first period. */
  public RegulatorSpec initial(int tap) {
    return new RegulatorSpec(keys.with("initial", tap));
  }

  /** The most steps it may move over the horizon. */
  public RegulatorSpec maxMoves(int steps) {
    return new RegulatorSpec(keys.with("max_moves", steps));
  }

  /** The cost of each step moved. */
  public RegulatorSpec moveCost(double cost) {
    return new RegulatorSpec(keys.with("move_cost", cost));
  }
}
