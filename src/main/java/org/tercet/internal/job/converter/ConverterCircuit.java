package org.tercet.internal.job.converter;

/**
 * A two-level bridge behind an RL filter, on a stiff and balanced grid. The Park transform is the
 * power-invariant one, so the d-axis grid voltage equals the RMS voltage between lines.
 *
 * @param gridVolts RMS, line to line
 * @param maxModulation the largest phase peak that the bridge can make, over half the DC voltage
 */
public record ConverterCircuit(
    double gridVolts,
    double frequencyHz,
    double resistanceOhm,
    double inductanceHenry,
    double dcVolts,
    double maxModulation) {

  /** Where the linear range of space-vector modulation ends; that of sine modulation ends at 1. */
  public static final double SPACE_VECTOR_LIMIT = 2 / Math.sqrt(3);

  /** The fraction of the limit that a reduced setpoint uses. The rest is headroom for the loops. */
  static final double CUT_BACK = 0.99;

  /** A phase's peak value over the length of its dq vector. */
  static final double PEAK_PER_DQ = Math.sqrt(2.0 / 3);

  /** The modulation index that a dq modulation vector stands for. */
  static double modulation(double md, double mq) {
    return 2 * PEAK_PER_DQ * Math.hypot(md, mq);
  }

  double radiansPerSecond() {
    return 2 * Math.PI * frequencyHz;
  }

  double reactanceOhm() {
    return radiansPerSecond() * inductanceHenry;
  }

  /** The paper's v, which turns a modulation into a rate of change of power. */
  double voltsSquared() {
    return dcVolts * gridVolts;
  }

  /** Equation 24c: the d-axis modulation that holds the given watts and vars steady. */
  double holdingD(double p, double q) {
    return (resistanceOhm * p + reactanceOhm() * q + gridVolts * gridVolts) / voltsSquared();
  }

  /** Equation 24d: its q-axis partner. */
  double holdingQ(double p, double q) {
    return -(resistanceOhm * q - reactanceOhm() * p) / voltsSquared();
  }

  /** The modulation index that just matches the grid's voltage. */
  public double idleModulation() {
    return modulationFor(ComplexPower.ZERO);
  }

  /** The modulation index that holds this power steady. */
  public double modulationFor(ComplexPower power) {
    double p = 1e3 * power.kw();
    double q = 1e3 * power.kvar();
    return modulation(holdingD(p, q), holdingQ(p, q));
  }

  boolean reaches(ComplexPower power) {
    return modulationFor(power) <= maxModulation;
  }

  private boolean leavesRoom(ComplexPower power) {
    return modulationFor(power) <= CUT_BACK * maxModulation;
  }

  /**
   * The setpoint, cut back to what the DC voltage can hold. Reactive power gives way first; when
   * that is not enough, both shrink at the same power factor.
   */
  ComplexPower withinReach(ComplexPower wanted) {
    if (reaches(wanted)) {
      return wanted;
    }
    ComplexPower activeOnly = new ComplexPower(wanted.kw(), 0);
    ComplexPower inside = leavesRoom(activeOnly) ? activeOnly : ComplexPower.ZERO;
    ComplexPower outside = wanted;
    // The reachable powers form a disc, so the segment crosses its edge exactly once.
    for (int i = 0; i < 80; i++) {
      ComplexPower middle =
          new ComplexPower((inside.kw() + outside.kw()) / 2, (inside.kvar() + outside.kvar()) / 2);
      if (leavesRoom(middle)) {
        inside = middle;
      } else {
        outside = middle;
      }
    }
    return inside;
  }
}
