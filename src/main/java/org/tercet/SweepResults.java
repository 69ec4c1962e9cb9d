package org.tercet;

import java.util.List;
import java.util.stream.IntStream;
import org.tercet.internal.job.sweep.Findings;
import org.tercet.internal.job.sweep.report.SweepReport;

/**
 * The answer to a sweep. While any run holds the limits, the status is {@link Status#CONVERGED}, or
 * {@link Status#FEASIBLE} if another failed or was cut short.
 */
public final class SweepResults extends Reported {
  private final Findings findings;

  SweepResults(SweepReport report, int threads) {
    super(report, threads, report.findings().plan().files());
    findings = report.findings();
  }

  /** Every run, in order. */
  public List<SweepRun> runs() {
    return IntStream.range(0, findings.scores().size())
        .mapToObj(run -> new SweepRun(findings, run))
        .toList();
  }

  /** How many runs an earlier attempt had finished. */
  public int reused() {
    return findings.reused();
  }
}
