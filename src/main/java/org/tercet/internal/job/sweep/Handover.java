package org.tercet.internal.job.sweep;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.Dispatch;
import org.tercet.internal.opf.WarmStart;
import org.tercet.internal.opf.evaluate.Evaluator;
import org.tercet.internal.study.StudyModel;

/** A schedule as plain numbers. Runs pass on nothing else, so a stored one resumes a chain. */
final class Handover {
  static final double[] NONE = new double[0];

  private Handover() {}

  static double[] of(DeviceSchedule schedule) {
    DoubleStream.Builder numbers = DoubleStream.builder();
    for (Dispatch dispatch : schedule.periods()) {
      arrays(dispatch).forEach(array -> Arrays.stream(array).forEach(numbers));
      for (boolean on : dispatch.on()) {
        numbers.add(on ? 1 : 0);
      }
    }
    return numbers.build().toArray();
  }

  /** For a study whose schedules have the same shape; empty if its power flow diverges there. */
  static Optional<WarmStart> start(StudyModel study, double[] handover) {
    DoubleBuffer numbers = DoubleBuffer.wrap(handover);
    DeviceSchedule schedule = DeviceSchedule.idle(study);
    for (Dispatch dispatch : schedule.periods()) {
      arrays(dispatch).forEach(numbers::get);
      for (int d = 0; d < dispatch.on().length; d++) {
        dispatch.on()[d] = numbers.get() != 0;
      }
    }
    Evaluator evaluator = new Evaluator(study);
    return evaluator
        .tryEvaluate(evaluator.equipment().adopt(schedule.periods()), List.of())
        .map(exact -> WarmStart.at(evaluator, exact));
  }

  private static List<double[]> arrays(Dispatch dispatch) {
    List<double[]> arrays = new ArrayList<>(List.of(dispatch.kw()));
    arrays.addAll(List.of(dispatch.kvar()));
    arrays.addAll(List.of(dispatch.positions(), dispatch.shed()));
    return arrays;
  }
}
