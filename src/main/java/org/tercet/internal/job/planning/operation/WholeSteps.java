package org.tercet.internal.job.planning.operation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tercet.internal.device.ControlVariable;
import org.tercet.internal.job.planning.scenario.Sites;
import org.tercet.internal.job.planning.scenario.StorageOffer;
import org.tercet.internal.opf.equipment.EquipmentModel;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.solver.model.Problem;

/**
 * Rows that follow from a limit because taps are whole. They change no answer, but without them a
 * relaxation sets the substation's tap just at the limit and buys a tenth of a tap changer.
 *
 * <p>Let e(k) be the limit's excess at tap position k with new storage idle, R the relief from a
 * tap changer, and h the most that the storage can take off, which is linear in its sizes. With k*
 * the first position at which e is positive,
 *
 * <pre>
 *   max(0, e(k) − R) ≤ h          e(k*) × ([k is at k* or beyond] − [a tap changer is bought]) ≤ h
 * </pre>
 *
 * and both are linear in the binaries of {@link SourceTap}.
 */
final class WholeSteps {
  /** An excess under this, in the rows' units, is rounding. */
  private static final double NEGLIGIBLE = 1e-3;

  private final Problem problem;
  private final Optional<SourceTap> tap;

  /** For each power variable of new storage, its rating as an expression in the size. */
  private final Map<Integer, Linear> ratings = new HashMap<>();

  WholeSteps(Sites sites, DayVariables coordinates, Problem problem) {
    this.problem = problem;
    tap = coordinates.tap();
    EquipmentModel equipment = coordinates.equipment();
    int own = sites.base().devices().size();
    for (int k = 0; k < equipment.controls().size(); k++) {
      if (equipment.controls().get(k) instanceof ControlVariable.Power power
          && power.device() >= own) {
        StorageOffer offer = sites.scenario().storage().orElseThrow();
        int site = power.device() - own;
        double share = (double) power.legs() / sites.storage().get(site).site().legs().size();
        Linear rating =
            Linear.of(
                coordinates.sizes().get(site).capacityVariable(),
                share * offer.kwPerKwh() * (power.reactive() ? offer.kvarPerKw() : 1));
        for (int t = 0; t < equipment.study().periods(); t++) {
          ratings.put(equipment.variable(k, t), rating);
        }
      }
    }
  }

  /**
   * Adds what follows from {@code excess ≤ relief × oltc + slack}.
   *
   * @param oltc the variable of the tap changer; ignored when there is no relief
   */
  void add(int period, Linear excess, double relief, int oltc, int slack) {
    List<Linear> helps = new ArrayList<>(List.of(Linear.of(slack)));
    double least = excess.constant();
    double perSquare = 0;
    for (int term = 0; term < excess.size(); term++) {
      int variable = excess.variable(term);
      double slope = excess.coefficient(term);
      Linear rating = ratings.get(variable);
      if (rating != null) {
        helps.add(rating.times(Math.abs(slope)));
      } else if (tap.isPresent() && variable == tap.get().variable(period)) {
        perSquare = slope;
      } else {
        least += slope * (slope > 0 ? problem.lower(variable) : problem.upper(variable));
      }
    }
    Linear help = Linear.sum(helps);
    List<SourceTap.Rung> rungs =
        tap.isPresent()
            ? tap.get().ladder(period, perSquare > 0)
            : List.of(new SourceTap.Rung(0, Linear.constant(1)));
    List<Linear> unrelieved = new ArrayList<>();
    double before = 0;
    boolean crossed = relief == 0;
    for (SourceTap.Rung rung : rungs) {
      double here = least + perSquare * rung.square();
      if (!crossed && here > NEGLIGIBLE) {
        crossed = true;
        problem.addAtMost(rung.reached().minus(Linear.of(oltc)).times(here).minus(help), 0);
      }
      if (here - relief > NEGLIGIBLE) {
        unrelieved.add(rung.reached().times(here - relief - before));
        before = here - relief;
      }
    }
    if (!unrelieved.isEmpty()) {
      problem.addAtMost(Linear.sum(unrelieved).minus(help), 0);
    }
  }
}
