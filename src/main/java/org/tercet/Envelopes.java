package org.tercet;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.tercet.internal.job.capacity.envelope.EnvelopeAnswer;
import org.tercet.internal.job.capacity.envelope.EnvelopeSolver;
import org.tercet.internal.job.capacity.report.EnvelopeReport;
import org.tercet.internal.output.folder.ResultFolder;

/**
 * Dynamic operating envelopes: an export and an import limit for each connection and period. The
 * status is {@link Status#INFEASIBLE} if some period breaks a limit with every connection at zero.
 */
public final class Envelopes extends Reported {
  private final EnvelopeReport report;
  private final EnvelopeAnswer answer;
  private final Map<String, Integer> byName = new HashMap<>();

  private Envelopes(EnvelopeReport report, int threads, Set<Path> inputs) {
    super(report, threads, inputs);
    this.report = report;
    answer = report.answer();
    answer.loads().forEach(load -> byName.put(load.name(), byName.size()));
  }

  /** With the default options. */
  public static Envelopes of(Study study) {
    return of(study, CapacityOptions.defaults());
  }

  /**
   * Finds the envelopes that a study asks for.
   *
   * @throws InputException if it asks for none
   * @throws DivergenceException if the forecast of some period has no power flow
   */
  public static Envelopes of(Study study, CapacityOptions options) {
    long start = System.nanoTime();
    EnvelopeAnswer answer = options.run(progress -> EnvelopeSolver.solve(study.model, progress));
    return new Envelopes(
        new EnvelopeReport(answer, study.readSeconds, Study.secondsSince(start)),
        options.threads,
        study.inputs);
  }

  /**
   * Throws {@link InputException} now if {@link #write(Path, List)} would refuse the folder later.
   */
  public static void checkFolder(Path folder, List<String> files) {
    Calls.run(() -> new ResultFolder(folder, List.of(), files).check(EnvelopeReport.FILE_NAMES));
  }

  /** Period by period, and within each in the order of the feeder's loads. */
  public List<Envelope> all() {
    return IntStream.range(0, answer.periods().size())
        .boxed()
        .flatMap(
            period ->
                IntStream.range(0, byName.size()).mapToObj(c -> new Envelope(answer, period, c)))
        .toList();
  }

  /** One connection's, by its load's name in any letter case. Periods count from 1. */
  public Envelope get(int period, String connection) {
    Integer index = byName.get(connection.toLowerCase(Locale.ROOT));
    if (index == null) {
      throw Calls.refusal("there is no envelope for '" + connection + "'");
    }
    return new Envelope(answer, Calls.periodIndex(period, answer.periods().size()), index);
  }

  /** The energy that all connections may export over the study. */
  public double exportKwh() {
    return answer.kwh(true);
  }

  /** The energy that they may import. */
  public double importKwh() {
    return answer.kwh(false);
  }

  /** What they could export if each always had its least limit. */
  public double fixedExportKwh() {
    return answer.fixedKwh(true);
  }

  /** What they could import so. */
  public double fixedImportKwh() {
    return answer.fixedKwh(false);
  }

  /**
   * For envelopes that are safe only with all at their limit, the worst that another mix was found
   * to do.
   */
  public Optional<Violation> worstMix() {
    return answer.worstMix().map(worst -> new Violation(worst.reading()));
  }

  /** The worst that a binding mix was found to do once regulators and capacitors respond to it. */
  public Optional<Violation> afterControls() {
    return answer.afterControls().map(worst -> new Violation(worst.reading()));
  }

  /**
   * With every connection at zero: in each period, the worst place of each kind of limit that is
   * broken.
   */
  public List<Violation> violations() {
    return answer.broken().stream().map(Violation::new).toList();
  }

  /** What the user should know about the study, its feeder and its controls. */
  public List<String> warnings() {
    return report.notes();
  }
}
