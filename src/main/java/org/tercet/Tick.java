package org.tercet;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tercet.internal.job.redispatch.report.AnswerLines;
import org.tercet.internal.job.redispatch.tick.Answer;

/** A plan from one period on. It has been played in the exact power flow, whatever its status. */
public final class Tick {
  /** What the plan is worth. */
  public enum Status {
    /** Optimal, within the network's limits. */
    CONVERGED,
    /** Within the network's limits, but the solver was late or failed. */
    FEASIBLE,
    /** The network's limits cannot be met; the plan is the least violating one found. */
    INFEASIBLE,
    /** The solver was late or failed, and the best plan at hand breaks a limit of the network. */
    FALLBACK
  }

  private final Answer answer;

  Tick(Answer answer) {
    this.answer = answer;
  }

  /** The period that starts now, counted from 1. */
  public int period() {
    return answer.period() + 1;
  }

  /** The last period that the plan covers. */
  public int lastPeriod() {
    return answer.period() + answer.window().periods();
  }

  /** What the plan is worth. */
  public Status status() {
    return Status.valueOf(answer.verdict().name());
  }

  /** Over all the periods of the plan. */
  public double objective() {
    return answer.objective();
  }

  /** What each phase of each device is to do now. */
  public List<Setpoint> setpoints() {
    return setpoints(period());
  }

  /** The same for any period of the plan. */
  public List<Setpoint> setpoints(int period) {
    return AnswerLines.setpoints(answer, index(period)).stream().map(Setpoint::new).toList();
  }

  /** Where each regulator and capacitor is to stand now, by name. */
  public Map<String, Double> positions() {
    return positions(period());
  }

  /** The same for any period of the plan. */
  public Map<String, Double> positions(int period) {
    return answer.positions().get(index(period));
  }

  /** The limits that the plan breaks, a measured or final charge among them, by period. */
  public List<Violation> violations() {
    return answer.violations().stream().map(Violation::new).toList();
  }

  /** What else there is to know, such as why the solver did not finish. */
  public List<String> notes() {
    return answer.notes();
  }

  /**
   * The fields of the measurement that were left out, such as "energy_kwh.es634", each with why.
   */
  public Map<String, String> ignored() {
    Map<String, String> ignored = new LinkedHashMap<>();
    answer.ignored().forEach(each -> ignored.putIfAbsent(each.field(), each.reason()));
    return Collections.unmodifiableMap(ignored);
  }

  /** When the period begins, in ISO 8601, if the study has a clock. */
  public Optional<String> time() {
    return answer.window().clock().map(clock -> clock.stamp(0));
  }

  /** How long the tick took. */
  public double millis() {
    return answer.millis();
  }

  /** The line that {@code tercet redispatch} prints, without its line end. */
  public String json() {
    return AnswerLines.of(answer);
  }

  private int index(int period) {
    if (period < period() || period > lastPeriod()) {
      throw Calls.refusal(
          "there is no period "
              + period
              + ": the plan runs from "
              + period()
              + " to "
              + lastPeriod());
    }
    return period - period();
  }
}
