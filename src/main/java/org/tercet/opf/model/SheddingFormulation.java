package org.tercet.opf.model;

import java.util.Map;
import java.util.Optional;
import org.tercet.result.Dispatch;
import org.tercet.result.Schedule;
import org.tercet.solver.Linear;
import org.tercet.study.Study;
import org.tercet.study.Term;

/** A load that may be shed at constant power factor, at its value of lost load. */
final class SheddingFormulation implements Formulation {
  private final Study study;
  private final int load;
  private final double costPerKwh;

  SheddingFormulation(Draft draft, int load, double costPerKwh) {
    this.study = draft.study;
    this.load = load;
    this.costPerKwh = costPerKwh;
    // A load that generates has nothing to shed, and would earn by it.
    int[] shed =
        draft.lever(
            new Lever.Shed(load), t -> 0, t -> Dispatch.demandKw(study, t, load) > 0 ? 1 : 0);
    for (int t = 0; t < shed.length; t++) {
      draft.costPerHour(
          Term.SHEDDING, Linear.of(shed[t], costPerKwh * Dispatch.demandKw(study, t, load)));
    }
  }

  @Override
  public String name() {
    return study.network().loads().get(load).id();
  }

  @Override
  public void score(Schedule schedule, Map<Term, Double> terms) {
    double kw = 0;
    for (int t = 0; t < study.periods(); t++) {
      kw += schedule.at(t).shedKw(study, t, load);
    }
    terms.merge(Term.SHEDDING, costPerKwh * kw * study.stepHours(), Double::sum);
  }

  @Override
  public Optional<String> obstacle(Schedule schedule, int period, Lever lever, boolean rising) {
    double shed = lever.get(schedule.at(period));
    if (rising) {
      return shed >= 1 - NEAR ? Optional.of("fully shed") : Optional.empty();
    }
    return shed <= NEAR ? Optional.of("fully served") : Optional.empty();
  }
}
