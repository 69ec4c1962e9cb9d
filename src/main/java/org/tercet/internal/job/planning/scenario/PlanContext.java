package org.tercet.internal.job.planning.scenario;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.tercet.internal.job.convex.RadialFeeder;
import org.tercet.internal.opf.evaluate.Evaluator;

/**
 * What all the days of one problem share.
 *
 * @param compiled an evaluator with the sites' storage, whose power flow every day reuses
 * @param feeder the single-phase equivalent, unless the model is {@code SENSITIVITY}
 * @param stop once true, every solve ends
 */
public record PlanContext(
    Sites sites,
    Year year,
    PlanningModel model,
    Evaluator compiled,
    Optional<RadialFeeder> feeder,
    BooleanSupplier stop) {

  public static PlanContext of(Sites sites, PlanningModel model, BooleanSupplier stop) {
    Year year = new Year(sites.study());
    Evaluator compiled = new Evaluator(year.day(0));
    return new PlanContext(
        sites,
        year,
        model,
        compiled,
        model == PlanningModel.SENSITIVITY
            ? Optional.empty()
            : Optional.of(new RadialFeeder(compiled.flow())),
        stop);
  }

  /** The cost of a thousandth of a pu for a period, where limits may give: a small purchase. */
  public double penalty() {
    PlanScenario scenario = sites.scenario();
    return 1
        + scenario.storage().map(offer -> offer.tariff().annual(offer.minKwh())).orElse(0.0)
        + scenario.oltc().map(offer -> offer.tariff().annual(offer.transformerKva())).orElse(0.0);
  }
}
