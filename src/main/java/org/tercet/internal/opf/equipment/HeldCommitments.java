package org.tercet.internal.opf.equipment;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.tercet.internal.device.ControlVariable;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.Dispatch;
import org.tercet.internal.device.ModelBuilder;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.solver.model.Problem;

/**
 * Holds all that one period of a schedule owes to the others, such as a battery's kW. What stays
 * free, kvar and the output of renewables, can change without harm to any other period.
 */
final class HeldCommitments {
  private HeldCommitments() {}

  /**
   * Fixes the variables of a one-period model at a dispatch, and lifts the rows that speak only of
   * them.
   */
  static void hold(ModelBuilder builder, Dispatch dispatch) {
    Problem problem = builder.problem;
    BitSet free = new BitSet();
    BitSet sliding = new BitSet();
    for (int k = 0; k < builder.controls.size(); k++) {
      int variable = builder.controlVariables.get(k)[0];
      ControlVariable control = builder.controls.get(k);
      sliding.set(
          variable, control instanceof ControlVariable.Position && !problem.isInteger(variable));
      free.set(
          variable,
          control instanceof ControlVariable.Power power
              && (power.reactive()
                  || builder.study.fleet().devices().get(power.device()).isRenewable()));
    }
    free.or(sliding);
    DeviceSchedule schedule = new DeviceSchedule(List.of(dispatch));
    double[] x = new double[problem.variableCount()];
    // A sliding tap belongs to a stand-in, so the dispatch has no value for it.
    for (int variable = sliding.nextClearBit(0);
        variable < x.length;
        variable = sliding.nextClearBit(variable + 1)) {
      x[variable] = builder.valueRules.get(variable).in(schedule, x);
      if (!free.get(variable)) {
        problem.setBounds(variable, x[variable], x[variable]);
      }
    }
    for (int row = 0; row < problem.rows().size(); row++) {
      Linear terms = problem.rows().get(row).expression();
      if (IntStream.range(0, terms.size()).map(terms::variable).noneMatch(free::get)) {
        problem.liftRow(row);
      }
    }
  }
}
