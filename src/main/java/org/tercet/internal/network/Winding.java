package org.tercet.internal.network;

import org.jspecify.annotations.Nullable;

/**
 * One side of a transformer, with a coil on each phase.
 *
 * @param terminal one more conductor than phases. The last is a wye's neutral, the far end of a
 *     single-phase coil, and unused by a three-phase delta.
 * @param coilKv the rated voltage across one coil
 * @param kva over all phases
 * @param resistancePercent on the first winding's kVA
 * @param neutralOhms from a wye's neutral conductor to ground, zero when solid; null when only the
 *     terminal's own connection holds the neutral
 */
public record Winding(
    Terminal terminal,
    PhaseConnection connection,
    double coilKv,
    double kva,
    double resistancePercent,
    Tap tap,
    @Nullable Complex neutralOhms) {
  public Winding withTap(Tap newTap) {
    return new Winding(terminal, connection, coilKv, kva, resistancePercent, newTap, neutralOhms);
  }
}
