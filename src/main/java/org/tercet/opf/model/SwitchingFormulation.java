package org.tercet.opf.model;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.tercet.result.Dispatch;
import org.tercet.result.Schedule;
import org.tercet.solver.Linear;
import org.tercet.study.Switching;
import org.tercet.study.Term;

/** The whole positions of a regulator or capacitor bank, with a budget and a cost for moving. */
final class SwitchingFormulation implements Formulation {
  private final String name;
  private final Lever lever;
  private final Switching switching;
  private final boolean cyclic;

  SwitchingFormulation(Draft draft, String name, Lever lever, Switching switching) {
    this.name = name;
    this.lever = lever;
    this.switching = switching;
    cyclic = draft.cyclic;
    double reach = cyclic ? Integer.MAX_VALUE : switching.maxMoves().orElse(Integer.MAX_VALUE);
    int[] position =
        draft.lever(
            lever,
            t -> Math.max(switching.min(), switching.initial() - reach),
            t -> Math.min(switching.max(), switching.initial() + reach));
    if (switching.maxMoves().isPresent() || switching.moveCost() > 0) {
      Linear moves = Moves.count(draft, position, OptionalInt.of(switching.initial()));
      switching.maxMoves().ifPresent(budget -> draft.problem.addAtMost(moves, budget));
      draft.cost(Term.WEAR, moves.times(switching.moveCost()));
    }
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public void score(Schedule schedule, Map<Term, Double> terms) {
    terms.merge(Term.WEAR, switching.moveCost() * moves(schedule), Double::sum);
  }

  @Override
  public Optional<String> obstacle(Schedule schedule, int period, Lever moved, boolean rising) {
    if (lever.get(schedule.at(period)) == (rising ? switching.max() : switching.min())) {
      return Optional.of("at the end of the range");
    }
    // A step out and back takes two moves.
    boolean spent = moves(schedule) + 2 > switching.maxMoves().orElse(Integer.MAX_VALUE);
    return spent ? Optional.of("the budget of moves is spent") : Optional.empty();
  }

  private double moves(Schedule schedule) {
    double moves = 0;
    double before =
        cyclic ? lever.get(schedule.at(schedule.periods().size() - 1)) : switching.initial();
    for (Dispatch dispatch : schedule.periods()) {
      moves += Math.abs(lever.get(dispatch) - before);
      before = lever.get(dispatch);
    }
    return moves;
  }
}
