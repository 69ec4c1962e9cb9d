package org.tercet.internal.job.capacity.envelope;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.tercet.internal.limit.LimitValue;
import org.tercet.internal.network.Load;
import org.tercet.internal.study.EnvelopeQuestion;
import org.tercet.internal.study.StudyModel;

/**
 * The envelopes of all periods.
 *
 * @param loads the connections, in the order of the boxes
 * @param hasControls whether the feeder has regulators or capacitors that the envelopes hold still
 */
public record EnvelopeAnswer(
    StudyModel study,
    EnvelopeQuestion question,
    List<Load> loads,
    List<PeriodEnvelopes> periods,
    boolean hasControls,
    List<String> notes) {
  /** The limits that are broken with every connection at zero. */
  public List<LimitValue> broken() {
    return periods.stream().flatMap(period -> period.broken().stream()).toList();
  }

  /** One connection's export or import limit in each period. */
  public double[] overTimeKw(int connection, boolean export) {
    return periods.stream().mapToDouble(period -> period.box().kw(connection, export)).toArray();
  }

  /** The largest limits that never change and lie within every period's envelopes. */
  public EnvelopeBox fixed() {
    double[] leastKw = new double[2 * loads.size()];
    Arrays.setAll(
        leastKw, i -> periods.stream().mapToDouble(period -> period.box().kw()[i]).min().orElse(0));
    return new EnvelopeBox(leastKw);
  }

  /** The energy that all connections may export, or import, over the study. */
  public double kwh(boolean export) {
    return study.stepHours()
        * periods.stream().mapToDouble(period -> period.box().totalKw(export)).sum();
  }

  /** The same under the {@link #fixed} limits. */
  public double fixedKwh(boolean export) {
    return study.stepHours() * periods.size() * fixed().totalKw(export);
  }

  public Optional<PeriodEnvelopes.MixViolation> worstMix() {
    return worst(PeriodEnvelopes::worstMix);
  }

  public Optional<PeriodEnvelopes.MixViolation> afterControls() {
    return worst(PeriodEnvelopes::afterControls);
  }

  private Optional<PeriodEnvelopes.MixViolation> worst(
      Function<PeriodEnvelopes, Optional<PeriodEnvelopes.MixViolation>> ofPeriod) {
    return periods.stream()
        .flatMap(period -> ofPeriod.apply(period).stream())
        .max(Comparator.comparingDouble(PeriodEnvelopes.MixViolation::excessPu));
  }
}
