package org.tercet.internal.opf.evaluate;

import org.tercet.internal.device.ControlVariable;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.limit.OperatingLimit;
import org.tercet.internal.opf.equipment.EquipmentModel;

/**
 * The cap on an inverter's kW has no effect, and so no gradient, while its curves hold it lower. A
 * search that must curtail it further could never find that out.
 */
public final class CurveCaps {
  /** Far enough below the curve to be clear of its rounded knee. */
  private static final double BELOW = 0.99;

  private CurveCaps() {}

  /** The schedule with such caps just below their curves, in the periods that break a limit. */
  public static Evaluation lowered(Evaluator evaluator, Evaluation from) {
    if (from.isWithinLimits() || evaluator.flow().portInverters().isEmpty()) {
      return from;
    }
    EquipmentModel equipment = evaluator.equipment();
    DeviceSchedule delivered = evaluator.studyFlow().delivered(from.schedule(), from.flows());
    DeviceSchedule schedule = equipment.blend(from.schedule(), from.schedule(), 0);
    for (ControlVariable control : equipment.controls()) {
      // Only a curtailable inverter with curves has a control, and that is its kW.
      if (control instanceof ControlVariable.Power power
          && evaluator.study().devices().get(power.device()).curves().isPresent()) {
        for (int t = 0; t < from.periods().size(); t++) {
          double givenKw = control.get(delivered.at(t));
          if (from.periods().get(t).worstPu() > OperatingLimit.TOLERANCE_PU
              && givenKw < (1 - 1e-9) * control.get(schedule.at(t))) {
            control.set(schedule.at(t), BELOW * givenKw);
          }
        }
      }
    }
    return evaluator.tryEvaluate(schedule, from.flows()).orElse(from);
  }
}
