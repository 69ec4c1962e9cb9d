package org.tercet.internal.job.planning.investment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.tercet.internal.job.planning.operation.CutSearch;
import org.tercet.internal.job.planning.operation.DayModel;
import org.tercet.internal.job.planning.scenario.Design;
import org.tercet.internal.job.planning.scenario.EquipmentPrice;
import org.tercet.internal.job.planning.scenario.Oltc;
import org.tercet.internal.job.planning.scenario.PlanContext;
import org.tercet.internal.job.planning.scenario.Sites;
import org.tercet.internal.job.planning.scenario.StorageOffer;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.solver.model.Problem;

/** The choice of a design, against some days in full and planes under the costs of the others. */
public final class InvestmentProblem {
  /** Sizes are whole tenths of a kWh. */
  private static final double STEPS_A_KWH = 10;

  private final Sites sites;
  private final CutSearch search;
  public final Problem problem;
  private final int[] built;

  /** The best design, if any, and a lower bound, which is infinite when none can exist. */
  public record DesignChoice(Optional<Design> design, double bound) {}

  /** The first variables are the design's, in the order of {@link Design#values}. */
  public InvestmentProblem(PlanContext setting) {
    sites = setting.sites();
    search = new CutSearch(setting.stop());
    problem = search.problem;
    built = new int[sites.storage().size()];
    for (int k = 0; k < 2 * built.length; k++) {
      problem.addVariable(0, 0, sites.storage().get(0).capacityKwh());
    }
    for (Oltc oltc : sites.oltcs()) {
      problem.addCost(
          Linear.of(
              problem.addInteger(0, 0, 1),
              sites.scenario().oltc().orElseThrow().tariff().annual(oltc.kva())));
    }
    for (int s = 0; s < built.length; s++) {
      StorageOffer offer = sites.scenario().storage().orElseThrow();
      EquipmentPrice tariff = offer.tariff();
      built[s] = problem.addInteger(0, 0, 1);
      Linear kwh = Linear.of(s);
      Linear midnight = Linear.of(built.length + s);
      problem.addCost(
          Linear.of(built[s], tariff.fixed())
              .plus(kwh.times(tariff.perUnit()))
              .times(tariff.annuity()));
      problem.addAtLeast(kwh.minus(Linear.of(built[s], offer.minKwh())), 0);
      problem.addAtMost(kwh.minus(Linear.of(built[s], offer.maxKwh())), 0);
      problem.addAtLeast(midnight.minus(kwh.times(offer.minSoc())), 0);
      problem.addAtMost(midnight.minus(kwh), 0);
    }
  }

  public void addInFull(DayModel model) {
    int offset = search.add(model, model.day.weight());
    for (int k = 0; k < model.designVariables.length; k++) {
      problem.addEqual(Linear.of(k).minus(Linear.of(offset + model.designVariables[k])), 0);
    }
  }

  void addByPlanes(DayModel model) {
    Linear cost =
        Linear.of(problem.addVariable(0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
    problem.addCost(cost.times(model.day.weight()));
    model.underestimates().forEach(plane -> problem.addAtLeast(cost.minus(plane), 0));
  }

  public DesignChoice solve(double gap) {
    CutSearch.CutSolution found = search.run(gap);
    return new DesignChoice(found.values().map(this::design), found.bound());
  }

  /** Sizes are rounded up, and what that adds is left at the lowest charge. */
  private Design design(double[] x) {
    List<Double> kwh = new ArrayList<>();
    List<Double> midnightKwh = new ArrayList<>();
    for (int s = 0; s < built.length; s++) {
      StorageOffer offer = sites.scenario().storage().orElseThrow();
      double size =
          x[built[s]] < 0.5
              ? 0
              : Math.min(
                  offer.maxKwh(), Math.max(0, Math.ceil(STEPS_A_KWH * x[s] - 1e-6)) / STEPS_A_KWH);
      double midnight = x[built.length + s] + offer.minSoc() * (size - x[s]);
      kwh.add(size);
      midnightKwh.add(Math.max(offer.minSoc() * size, Math.min(size, midnight)));
    }
    List<Double> oltcs =
        Arrays.stream(x, 2 * built.length, 2 * built.length + sites.oltcs().size())
            .mapToObj(v -> v > 0.5 ? 1.0 : 0.0)
            .toList();
    return new Design(kwh, midnightKwh, oltcs);
  }
}
