package org.tercet.internal.device;

import java.util.List;
import org.tercet.internal.input.Fingerprint;
import org.tercet.internal.solver.model.Interval;

/** Equipment with whole positions, which moves elements of the feeder itself. */
public interface SwitchedDevice extends Equipment {
  Switching switching();

  SwitchedDevice withSwitching(Switching other);

  /** The names of the transformers whose taps it moves together. */
  default List<String> transformers() {
    return List.of();
  }

  /** The names of the capacitors whose steps it closes. */
  default List<String> capacitors() {
    return List.of();
  }

  /** The fraction by which each step raises the source's voltage. */
  default double sourceStepPu() {
    return 0;
  }

  default boolean movesSource() {
    return sourceStepPu() != 0;
  }

  @Override
  default void formulate(ModelBuilder builder, int index) {
    if (!switching().isFixed()) {
      builder.add(
          new SwitchingFormulation(
              builder, name(), new ControlVariable.Position(index), switching()));
    }
  }

  @Override
  default void follow(CarriedPlan plan, int index) {
    Switching left = switching();
    for (int t = 0; t < plan.planned().size(); t++) {
      double reach = left.maxMoves().orElse(Integer.MAX_VALUE);
      double wanted =
          Interval.clamp(plan.planned().get(t).positions()[index], left.min(), left.max());
      int position = (int) Interval.clamp(wanted, left.initial() - reach, left.initial() + reach);
      plan.schedule().at(t).positions()[index] = position;
      left = left.movedTo(position);
    }
  }

  @Override
  default void addTo(Fingerprint print) {
    switching().addTo(print);
  }
}
