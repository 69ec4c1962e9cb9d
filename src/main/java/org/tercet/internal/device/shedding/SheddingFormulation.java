package org.tercet.internal.device.shedding;

import java.util.Map;
import java.util.Optional;
import org.tercet.internal.device.ControlVariable;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.Formulation;
import org.tercet.internal.device.ModelBuilder;
import org.tercet.internal.device.StudyView;
import org.tercet.internal.objective.ObjectiveTerm;
import org.tercet.internal.solver.model.Linear;

/** The fraction of one load that is shed, and its cost. */
final class SheddingFormulation implements Formulation {
  private final StudyView study;
  private final int load;
  private final double costPerKwh;

  SheddingFormulation(ModelBuilder builder, int load, double costPerKwh) {
    this.study = builder.study;
    this.load = load;
    this.costPerKwh = costPerKwh;
    // A load that generates has nothing to shed, and would earn by it.
    int[] shed =
        builder.control(
            new ControlVariable.Shed(load), t -> 0, t -> study.demandKw(load, t) > 0 ? 1 : 0);
    for (int t = 0; t < shed.length; t++) {
      builder.costPerHour(
          ObjectiveTerm.SHEDDING, Linear.of(shed[t], costPerKwh * study.demandKw(load, t)));
    }
  }

  @Override
  public String name() {
    return study.network().loads().get(load).id();
  }

  @Override
  public void score(DeviceSchedule schedule, Map<ObjectiveTerm, Double> terms) {
    double kw = 0;
    for (int t = 0; t < study.periods(); t++) {
      kw += schedule.at(t).shed()[load] * study.demandKw(load, t);
    }
    terms.merge(ObjectiveTerm.SHEDDING, costPerKwh * kw * study.stepHours(), Double::sum);
  }

  @Override
  public Optional<String> obstacle(
      DeviceSchedule schedule, int period, ControlVariable control, boolean rising) {
    double shed = control.get(schedule.at(period));
    if (rising) {
      return shed >= 1 - NEAR ? Optional.of("fully shed") : Optional.empty();
    }
    return shed <= NEAR ? Optional.of("fully served") : Optional.empty();
  }
}
