package org.tercet;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tercet.internal.job.sweep.Findings;
import org.tercet.internal.job.sweep.Score;
import org.tercet.internal.job.sweep.file.AxisValue;
import org.tercet.internal.job.sweep.file.SweepFile;

/** One row of a sweep's results. Its figures are NaN if it has no schedule. */
public final class SweepRun {
  private final Findings findings;
  private final int index;
  private final Score score;

  SweepRun(Findings findings, int index) {
    this.findings = findings;
    this.index = index;
    score = findings.scores().get(index);
  }

  /** From 1; {@link Sweep#schedule} takes it. */
  public int number() {
    return index + 1;
  }

  /** The value of each thing that varies, by its name, as the sweep file has it. */
  public Map<String, String> varied() {
    SweepFile sweep = findings.plan().sweep();
    List<AxisValue> choices = sweep.choices(index);
    Map<String, String> values = new LinkedHashMap<>();
    for (int a = 0; a < choices.size(); a++) {
      values.put(sweep.axes().get(a).name(), choices.get(a).label());
    }
    return Collections.unmodifiableMap(values);
  }

  /** How the run ended. */
  public Status status() {
    return Status.of(score.ending());
  }

  /** The weighted sum of the terms. */
  public double objective() {
    return score.objective();
  }

  /** One term over all periods, unweighted. */
  public double term(Term term) {
    return score.term(term.model());
  }

  /** The weight that a term had, after any scaling. */
  public double weight(Term term) {
    return score.weight(term.model());
  }

  /** Whether it holds the limits, and no run that differs only in weights beats it. */
  public boolean isPareto() {
    return findings.front().contains(index);
  }

  /** Why it has no answer, or what else to know about it; often empty. */
  public String message() {
    return score.message();
  }
}
