package org.tercet.internal.device;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.tercet.internal.objective.ObjectiveTerm;
import org.tercet.internal.solver.model.Linear;

/** The whole positions of a regulator or capacitor bank, with a budget and a cost for moving. */
final class SwitchingFormulation implements Formulation {
  private final String name;
  private final ControlVariable.Position control;
  private final Switching switching;
  private final boolean cyclic;

  SwitchingFormulation(
      ModelBuilder builder, String name, ControlVariable.Position control, Switching switching) {
    this.name = name;
    this.control = control;
    this.switching = switching;
    cyclic = builder.cyclic;
    double reach = cyclic ? Integer.MAX_VALUE : switching.maxMoves().orElse(Integer.MAX_VALUE);
    int[] position =
        builder.control(
            control,
            t -> Math.max(switching.min(), switching.initial() - reach),
            t -> Math.min(switching.max(), switching.initial() + reach));
    if (switching.maxMoves().isPresent() || switching.moveCost() > 0) {
      Linear moves = Moves.count(builder, position, OptionalInt.of(switching.initial()));
      switching.maxMoves().ifPresent(budget -> builder.problem.addAtMost(moves, budget));
      builder.cost(ObjectiveTerm.WEAR, moves.times(switching.moveCost()));
    }
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public void score(DeviceSchedule schedule, Map<ObjectiveTerm, Double> terms) {
    terms.merge(ObjectiveTerm.WEAR, switching.moveCost() * moves(schedule), Double::sum);
  }

  @Override
  public Optional<String> obstacle(
      DeviceSchedule schedule, int period, ControlVariable moved, boolean rising) {
    if (control.get(schedule.at(period)) == (rising ? switching.max() : switching.min())) {
      return Optional.of("at the end of the range");
    }
    // A step out and back takes two moves.
    boolean spent = moves(schedule) + 2 > switching.maxMoves().orElse(Integer.MAX_VALUE);
    return spent ? Optional.of("the budget of moves is spent") : Optional.empty();
  }

  private double moves(DeviceSchedule schedule) {
    return schedule.stepsMoved(
        control.index(),
        cyclic ? control.get(schedule.at(schedule.periods().size() - 1)) : switching.initial());
  }
}
