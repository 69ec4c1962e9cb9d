package org.tercet.opf.linear;

import java.util.List;
import java.util.Map;
import org.tercet.opf.exact.Evaluation;
import org.tercet.opf.exact.Evaluator;
import org.tercet.powerflow.Gradient;
import org.tercet.powerflow.Linearisation;
import org.tercet.powerflow.Quantity;
import org.tercet.powerflow.Solution;
import org.tercet.powerflow.Weights;
import org.tercet.result.Prices;

/** Marginal prices: the Lagrangian's slope by a load at each node, from two transposed solves. */
public final class NodalPrices {
  private NodalPrices() {}

  /**
   * The prices of each period.
   *
   * @param shadows by period; empty when no subproblem was solved, and so no limit has a price
   */
  public static List<Prices> of(Evaluator evaluator, Evaluation at, List<Shadow> shadows) {
    NetworkTerms terms = new NetworkTerms(evaluator);
    return evaluator.eachPeriod(
        t -> {
          Solution flow = at.flow(t);
          Shadow shadow =
              shadows.isEmpty()
                  ? new Shadow(
                      evaluator.equipment().importCost().slope(t, flow.importKw()), Map.of(), 0)
                  : shadows.get(t);
          return of(flow, terms, shadow, evaluator.study().stepHours());
        });
  }

  private static Prices of(Solution flow, NetworkTerms terms, Shadow shadow, double hours) {
    Linearisation linearisation = flow.linearise(List.of());
    Gradient carrying =
        linearisation.gradient(
            new Weights()
                .add(Quantity.Total.IMPORT_KW, shadow.importCost())
                .add(Quantity.Total.LOSS_KW, terms.lossWeight()));
    Weights slopes = terms.qualitySlopes(flow);
    shadow.limitCosts().forEach(slopes::add);
    Gradient limiting = linearisation.gradient(slopes);
    double energy = shadow.importCost() / hours;
    double[] loss = new double[flow.flow().nodes().count()];
    double[] limits = new double[loss.length];
    for (int node = 0; node < loss.length; node++) {
      if (flow.flow().nodes().isEnergised(node)) {
        loss[node] = -carrying.byKwAt(node) / hours - energy;
        limits[node] = -limiting.byKwAt(node) / hours;
      }
    }
    return new Prices(energy, loss, limits);
  }
}
