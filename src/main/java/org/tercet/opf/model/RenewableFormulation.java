package org.tercet.opf.model;

import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.tercet.result.Schedule;
import org.tercet.study.Renewable;
import org.tercet.study.Term;

/** A solar or wind plant: curtailment, and reactive power inside the inverter's circle. */
final class RenewableFormulation implements Formulation {
  private final Renewable plant;
  private final Lever kw;
  private final Lever kvar;
  private final Circle circle;

  RenewableFormulation(Draft draft, int device, Renewable plant) {
    this.plant = plant;
    int legs = plant.site().legs().size();
    kw = new Lever.Power(device, 0, legs, false);
    kvar = new Lever.Power(device, 0, legs, true);
    circle = new Circle(plant.kva().orElse(Double.POSITIVE_INFINITY));
    if (!plant.curtailable() && plant.kva().isEmpty()) {
      return;
    }
    int[] active =
        draft.lever(kw, t -> plant.curtailable() ? 0 : plant.availableKw(t), plant::availableKw);
    if (plant.kva().isPresent()) {
      IntToDoubleFunction most = t -> plant.isInService(t) ? circle.kva() : 0;
      int[] reactive = draft.lever(kvar, t -> -most.applyAsDouble(t), most);
      for (int t = 0; t < active.length; t++) {
        circle.limit(draft.problem, active[t], reactive[t]);
      }
    }
  }

  @Override
  public String name() {
    return plant.name();
  }

  @Override
  public void score(Schedule schedule, Map<Term, Double> terms) {}

  @Override
  public void finish(double[] x, Schedule schedule) {
    schedule.periods().forEach(dispatch -> circle.pullInside(dispatch, kw, kvar));
  }

  @Override
  public Optional<String> obstacle(Schedule schedule, int period, Lever lever, boolean rising) {
    double nowKw = kw.get(schedule.at(period));
    double margin = NEAR * plant.maxKw();
    if (lever.equals(kvar)) {
      double nowKvar = kvar.get(schedule.at(period));
      boolean full = circle.isReached(nowKw, nowKvar) && (rising ? nowKvar : -nowKvar) > -margin;
      return full ? Optional.of("at the kVA limit") : Optional.empty();
    }
    if (rising) {
      return nowKw >= plant.availableKw(period) - margin
          ? Optional.of("no more is available")
          : Optional.empty();
    }
    if (!plant.curtailable()) {
      return Optional.of("not curtailable");
    }
    return nowKw <= margin ? Optional.of("fully curtailed") : Optional.empty();
  }
}
