package org.tercet.internal.job.redispatch.simulation;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.tercet.internal.job.redispatch.horizon.Verdict;
import org.tercet.internal.limit.BrokenLimit;
import org.tercet.internal.limit.LimitKind;
import org.tercet.internal.objective.ObjectiveTerm;
import org.tercet.internal.result.Outcome;
import org.tercet.internal.study.StudyModel;

/**
 * Three ways to run a day that turns out otherwise than forecast, each played in the exact power
 * flow of the actual profiles.
 *
 * @param actual the study with the actual profiles, and its weights scaled
 * @param runs the day-ahead plan held fixed, redispatch, perfect foresight and, if there are
 *     voltage meters, redispatch without them
 */
public record Comparison(
    StudyModel actual,
    List<Column> columns,
    List<StrategyRun> runs,
    List<TickRecord> ticks,
    List<String> warnings) {

  /** A profile column that has actual values. */
  public record Column(String name, double[] forecast, double[] actual) {}

  /**
   * One way to run the day.
   *
   * @param key its name in files
   * @param lowestPu by period, over the nodes that the limits watch, like {@code highestPu}
   */
  public record StrategyRun(
      String key,
      String title,
      Outcome outcome,
      List<BrokenLimit> violations,
      double[] lowestPu,
      double[] highestPu) {
    /** The terms that are money, unweighted. */
    public double cost() {
      return Stream.of(
              ObjectiveTerm.FUEL,
              ObjectiveTerm.PURCHASE,
              ObjectiveTerm.SHEDDING,
              ObjectiveTerm.WEAR)
          .mapToDouble(outcome::term)
          .sum();
    }

    /** How far the worst voltage is outside its limits; 0 if none is. */
    public double worstViolationPu() {
      return outcome.violations().stream()
          .filter(at -> at.limit() == LimitKind.MIN_VOLTAGE || at.limit() == LimitKind.MAX_VOLTAGE)
          .mapToDouble(at -> Math.abs(at.value() - at.bound()))
          .max()
          .orElse(0);
    }

    /** The periods in which a limit is broken, ascending. */
    public List<Integer> brokenPeriods() {
      return violations.stream().map(BrokenLimit::period).distinct().toList();
    }
  }

  /** How one tick went; its objective is that of the periods that it planned. */
  public record TickRecord(Verdict verdict, double objective, double millis) {}

  public StrategyRun dayAhead() {
    return runs.get(0);
  }

  public StrategyRun redispatch() {
    return runs.get(1);
  }

  public StrategyRun foresight() {
    return runs.get(2);
  }

  /** Empty unless voltages were measured. */
  public Optional<StrategyRun> noFeedback() {
    return runs.stream().skip(3).findFirst();
  }

  /** The time within which this share of the ticks were answered. */
  public double tickMillis(double share) {
    double[] sorted = ticks.stream().mapToDouble(TickRecord::millis).sorted().toArray();
    return sorted[Math.max(0, (int) Math.ceil(share * sorted.length) - 1)];
  }
}
