package org.example;

import org.tercet.Feeder;
import org.tercet.GeneratorSpec;
import org.tercet.Schedule;
import org.tercet.Series;
import org.tercet.Status;
import org.tercet.StorageSpec;
import org.tercet.Study;

/** Schedules a battery and a generator for a village at the end of a long line. */
public final class Village {
  private Village() {}

  public static void main(String[] args) {
    Feeder feeder =
        Feeder.builder("village", "substation", 11)
            .sourceVoltagePu(1.03)
            .line("main", "substation", "square", 2.5, 3)
            .load("houses", "square", "abc", 1500, 500)
            .load("farm", "square", "b", 200, 80)
            .build();
    Study study =
        Study.builder(feeder)
            .periods(4)
            .loadScale(Series.of(0.5, 0.8, 1.3, 0.9))
            .price(Series.of(0.06, 0.1, 0.3, 0.12))
            .add(
                StorageSpec.at("battery", "square")
                    .control(StorageSpec.Control.PER_PHASE)
                    .maxKw(300)
                    .capacityKwh(600)
                    .efficiency(0.95, 0.95))
            .add(
                GeneratorSpec.at("engine", "square")
                    .minKw(100)
                    .maxKw(400)
                    .cost(15, 0.1, 0)
                    .startupCost(10))
            .build();

    Schedule schedule = study.solve();
    System.out.println(schedule.summary());
    schedule.setpoints(3).forEach(System.out::println);
    System.exit(schedule.status() == Status.CONVERGED ? 0 : 1);
  }
}
