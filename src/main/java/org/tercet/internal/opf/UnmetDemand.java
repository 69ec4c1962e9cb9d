package org.tercet.internal.opf;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.tercet.internal.device.Device;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.objective.Objective;
import org.tercet.internal.objective.ObjectiveTerm;
import org.tercet.internal.result.Ending;
import org.tercet.internal.study.StudyModel;

/**
 * Schedules a study whose network cannot serve every car. One solve finds how much can be served at
 * all, and a second serves that at the least cost, so no price has to be put on a shortfall.
 */
final class UnmetDemand {
  private UnmetDemand() {}

  /** Empty if no device can go without, or if the limits are broken even then. */
  static Optional<Optimiser.Solved> rationed(
      StudyModel study, Function<StudyModel, Optimiser.Solved> solver) {
    List<Device> yielding = study.devices().stream().map(device -> device.yielding(1)).toList();
    if (yielding.equals(study.devices())) {
      return Optional.empty();
    }
    Map<ObjectiveTerm, Double> weights = new EnumMap<>(ObjectiveTerm.class);
    Arrays.stream(ObjectiveTerm.values())
        .forEach(term -> weights.put(term, term == ObjectiveTerm.SHEDDING ? 1.0 : 0));
    Optimiser.Solved most =
        solver.apply(study.withDevices(yielding).withObjective(Objective.of(weights)));
    if (!holds(most)) {
      return Optional.empty();
    }
    DeviceSchedule served = most.result().outcome().schedule();
    List<Device> content =
        IntStream.range(0, yielding.size())
            .mapToObj(d -> study.devices().get(d).contentWith(served, d))
            .toList();
    return Optional.of(solver.apply(study.withDevices(content))).filter(UnmetDemand::holds);
  }

  private static boolean holds(Optimiser.Solved solved) {
    return solved.result().ending() == Ending.CONVERGED
        || solved.result().ending() == Ending.FEASIBLE;
  }
}
