package org.tercet.internal.job.convex;

import org.jspecify.annotations.Nullable;
import org.tercet.internal.network.Branch;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.Tap;
import org.tercet.internal.powerflow.OperatingPoint;

/**
 * A bus with the line, transformer or source impedance that feeds it: an ideal ratio and a shunt at
 * each end, and an impedance between them.
 *
 * @param parent the section of the bus that feeds this one; -1 for the source's own
 * @param branch null for the source's
 * @param impedance in per unit on 1 kVA over all three phases, so that it multiplies kW and kvar
 * @param reversed whether the branch's first terminal is the far one
 */
public record Section(
    String bus,
    int parent,
    @Nullable Branch branch,
    Complex impedance,
    SectionEnd near,
    SectionEnd far,
    boolean reversed) {
  /**
   * One end of the impedance.
   *
   * @param ratio the bus's per-unit voltage over the impedance's, leaving out any movable tap
   * @param transformer the index of the transformer whose movable tap is at this end, or -1
   * @param shuntKva drawn at 1 pu on the impedance's side of the ratio; its kW count as loss
   */
  public record SectionEnd(double ratio, int transformer, @Nullable Tap tap, Complex shuntKva) {
    static SectionEnd fixed(double ratio, Complex shuntKva) {
      return new SectionEnd(ratio, -1, null, shuntKva);
    }

    public double ratioAt(double position) {
      return tap == null ? ratio : ratio * tap.ratioAt(position);
    }

    public double ratioAt(OperatingPoint point) {
      return tap == null ? ratio : ratioAt(point.tap(transformer));
    }
  }

  /** Such as "line.6-7", or "source". */
  public String name() {
    return branch == null ? "source" : branch.id();
  }
}
