package org.tercet.internal.job.sweep;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Mistake;
import org.tercet.internal.input.Place;
import org.tercet.internal.limit.LimitValue;
import org.tercet.internal.objective.ObjectiveTerm;
import org.tercet.internal.output.summary.DeviceTotals;
import org.tercet.internal.output.summary.KindTotals;
import org.tercet.internal.output.summary.PeriodNames;
import org.tercet.internal.result.Ending;
import org.tercet.internal.result.Outcome;
import org.tercet.internal.result.Result;

/**
 * What is kept of a run.
 *
 * @param terms in the order of {@link ObjectiveTerm}; NaN, like every figure, if there is no
 *     schedule
 * @param weights likewise, after any scaling
 * @param message why the run has no answer, or what else to know about it; one line
 * @param curtailedKwh by the schedule and by inverters' curves together, of which {@code
 *     curveCurtailedKwh} is the curves'
 */
public record Score(
    Ending ending,
    double objective,
    double[] terms,
    double[] weights,
    double minVoltagePu,
    double maxVoltagePu,
    int iterations,
    String message,
    double curtailedKwh,
    double curveCurtailedKwh)
    implements Serializable {
  private static final int MAX_MESSAGE = 500;

  public Score {
    message = message.substring(0, Math.min(message.length(), MAX_MESSAGE));
    message = message.replaceAll("\\p{Cc}+", " ");
  }

  static Score of(Result result, List<String> scalingNotes) {
    Outcome outcome = result.outcome();
    List<String> message = new ArrayList<>();
    result.diagnoses().stream()
        .limit(1)
        .forEach(worst -> message.add(broken(worst.worst(), PeriodNames.of(result.study()))));
    message.addAll(scalingNotes);
    message.addAll(result.notes());
    return new Score(
        result.ending(),
        outcome.objective(),
        Arrays.stream(ObjectiveTerm.values()).mapToDouble(outcome::term).toArray(),
        Arrays.stream(ObjectiveTerm.values())
            .mapToDouble(result.study().objective()::weight)
            .toArray(),
        outcome.minVoltagePu(),
        outcome.maxVoltagePu(),
        result.iterations().size(),
        String.join("; ", message),
        KindTotals.of(result.study(), outcome.schedule()).stream()
            .mapToDouble(kind -> kind.sum(DeviceTotals::curtailedKwh))
            .sum(),
        outcome.schedule().cutByCurvesKwh(result.study().stepHours()));
  }

  static Score failure(String why) {
    double[] none = new double[ObjectiveTerm.values().length];
    Arrays.fill(none, Double.NaN);
    return new Score(
        Ending.FAILED,
        Double.NaN,
        none,
        none,
        Double.NaN,
        Double.NaN,
        0,
        why,
        Double.NaN,
        Double.NaN);
  }

  /** Names files without their folders, which differ from machine to machine. */
  static Score failure(BadInput refusal) {
    Mistake first = refusal.mistakes().get(0);
    String file = first.place().file().replaceFirst(".*[/\\\\]", "");
    return failure(new Mistake(new Place(file, first.place().line()), first.cause()).toString());
  }

  /** Whether the run has a schedule that holds every limit. */
  public boolean isFeasible() {
    return ending == Ending.CONVERGED || ending == Ending.FEASIBLE;
  }

  public double term(ObjectiveTerm term) {
    return terms[Arrays.binarySearch(ObjectiveTerm.values(), term)];
  }

  public double weight(ObjectiveTerm term) {
    return weights[Arrays.binarySearch(ObjectiveTerm.values(), term)];
  }

  private static String broken(LimitValue reading, PeriodNames periods) {
    return String.format(
        Locale.ROOT,
        "%s is broken most at %s in %s: %.6g against %.6g",
        reading.limit().key(),
        reading.where(),
        periods.one(reading.period()),
        reading.value(),
        reading.bound());
  }
}
