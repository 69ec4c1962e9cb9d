package org.tercet.internal.opf.subproblem;

import java.util.List;
import org.tercet.internal.opf.evaluate.Evaluation;
import org.tercet.internal.opf.evaluate.Evaluator;
import org.tercet.internal.powerflow.Quantity;
import org.tercet.internal.powerflow.QuantityWeights;
import org.tercet.internal.powerflow.sensitivity.Gradient;
import org.tercet.internal.powerflow.sensitivity.Linearisation;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.result.PeriodPrices;

/** Marginal prices: the Lagrangian's slope by a load at each node, from two transposed solves. */
public final class NodalPrices {
  private NodalPrices() {}

  /**
   * The prices of each period.
   *
   * @param duals by period; empty when no subproblem was solved, and so no limit has a price
   */
  public static List<PeriodPrices> of(Evaluator evaluator, Evaluation at, List<PeriodDuals> duals) {
    NetworkTerms terms = new NetworkTerms(evaluator);
    return evaluator.eachPeriod(
        t -> {
          FlowSolution flow = at.flow(t);
          PeriodDuals own =
              duals.isEmpty()
                  ? PeriodDuals.unlimited(
                      evaluator.equipment().importCost().slope(t, flow.importKw()))
                  : duals.get(t);
          return of(flow, terms, own, evaluator.study().stepHours());
        });
  }

  private static PeriodPrices of(
      FlowSolution flow, NetworkTerms terms, PeriodDuals duals, double hours) {
    Linearisation linearisation = new Linearisation(flow, List.of());
    Gradient carrying =
        linearisation.gradient(
            new QuantityWeights()
                .add(Quantity.Total.IMPORT_KW, duals.importCost())
                .add(Quantity.Total.LOSS_KW, terms.lossWeight()));
    QuantityWeights slopes = terms.qualitySlopes(flow);
    duals.limitCosts().forEach(slopes::add);
    Gradient limiting = linearisation.gradient(slopes);
    double energy = duals.importCost() / hours;
    double[] loss = new double[flow.flow().nodes().count()];
    double[] limits = new double[loss.length];
    for (int node = 0; node < loss.length; node++) {
      if (flow.flow().nodes().isEnergised(node)) {
        loss[node] = -carrying.byKwAt(node) / hours - energy;
        limits[node] = -limiting.byKwAt(node) / hours;
      }
    }
    return new PeriodPrices(energy, loss, limits);
  }
}
