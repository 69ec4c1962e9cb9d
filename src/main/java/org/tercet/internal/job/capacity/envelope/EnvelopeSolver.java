package org.tercet.internal.job.capacity.envelope;

import java.util.List;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.job.capacity.CapacityProgress;
import org.tercet.internal.job.capacity.IdleForecast;
import org.tercet.internal.job.capacity.SharedWork;
import org.tercet.internal.powerflow.control.LocalControls;
import org.tercet.internal.study.EnvelopeQuestion;
import org.tercet.internal.study.StudyModel;
import org.tercet.internal.text.Text;

/**
 * Finds a study's envelopes. Its periods do not depend on each other, and are shared among threads.
 */
public final class EnvelopeSolver {
  private EnvelopeSolver() {}

  public static EnvelopeAnswer solve(StudyModel study, CapacityProgress progress) {
    EnvelopeQuestion question =
        study
            .capacity()
            .envelopes()
            .orElseThrow(
                () ->
                    new BadInput(
                        study.place(),
                        "the study has no 'envelopes'; add, for example, envelopes: {connections: \"*\", max_export_kw: 10, max_import_kw: 10}"));
    IdleForecast forecast = new IdleForecast(study);
    ConnectedFeeder connected = new ConnectedFeeder(forecast, question);
    progress.start("Envelopes for " + Text.count(study.periods(), "period"), study.periods());
    List<PeriodEnvelopes> periods =
        SharedWork.map(
            study.periods(),
            period -> {
              progress.checkCancelled();
              PeriodEnvelopes found =
                  PeriodSolver.solve(new MixPlayer(connected, period), question, progress);
              progress.step();
              return found;
            });
    boolean hasControls = !LocalControls.of(connected.feeder.flow()).isEmpty();
    return new EnvelopeAnswer(
        study, question, connected.loads, periods, hasControls, forecast.notes());
  }
}
