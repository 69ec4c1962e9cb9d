package org.tercet.internal.network;

/**
 * A winding's turns, as a multiple of its rated turns, and how they can be changed. Positions count
 * steps from neutral, which is the middle of the range.
 *
 * @param steps how many steps span the range; 0 when the tap is fixed
 */
public record Tap(double ratio, double minRatio, double maxRatio, int steps) {
  /** At neutral, with 16 steps of 0.625% each way. */
  public static final Tap STANDARD = new Tap(1, 0.9, 1.1, 32);

  public double stepSize() {
    return steps > 0 ? (maxRatio - minRatio) / steps : 0;
  }

  /** The present position. It is whole unless the ratio lies between steps. */
  public double position() {
    if (stepSize() == 0) {
      return 0;
    }
    double position = (ratio - neutralRatio()) / stepSize();
    return Math.abs(position - Math.rint(position)) < 1e-9 ? Math.rint(position) + 0.0 : position;
  }

  public double ratioAt(double position) {
    return stepSize() == 0 ? ratio : neutralRatio() + position * stepSize();
  }

  public int minPosition() {
    return -maxPosition();
  }

  public int maxPosition() {
    return steps / 2;
  }

  public Tap withPosition(double position) {
    return new Tap(ratioAt(position), minRatio, maxRatio, steps);
  }

  private double neutralRatio() {
    return (minRatio + maxRatio) / 2;
  }
}
