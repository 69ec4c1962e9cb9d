package org.tercet.internal.job.planning;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.tercet.internal.device.storage.Storage;
import org.tercet.internal.job.planning.operation.Survey;
import org.tercet.internal.job.planning.scenario.Costs;
import org.tercet.internal.job.planning.scenario.Day;
import org.tercet.internal.job.planning.scenario.Oltc;
import org.tercet.internal.job.planning.scenario.PlanScenario;
import org.tercet.internal.job.planning.scenario.PlanningModel;
import org.tercet.internal.job.planning.scenario.Purchase;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.result.Ending;

/**
 * The answer to a scenario.
 *
 * @param before the year with no purchase, and only the listed taps and capacitors acting
 * @param days of the last investment problem, the critical ones first
 * @param binding the days that the search had to take in full
 * @param rounds how many times the investment problem was solved
 * @param notes what else the planner should know
 */
public record InvestmentPlan(
    PlanScenario scenario,
    PlanVerdict verdict,
    PlanningModel model,
    Survey before,
    List<String> storageCandidates,
    List<String> oltcCandidates,
    List<Day> days,
    List<Day> binding,
    int rounds,
    Optional<Proposal> proposal,
    List<String> notes) {

  /** How planning ended. */
  public enum PlanVerdict {
    /** The plan holds all year and is within the gap asked for. */
    OPTIMAL(Ending.CONVERGED),
    /** It holds all year, but the search ended before the gap closed. */
    HOLDS(Ending.FEASIBLE),
    /** No purchase at the candidates holds the limits. */
    IMPOSSIBLE(Ending.INFEASIBLE),
    /** The model's plan fails in the exact power flow, and more critical days did not mend it. */
    FAILS_CHECK(Ending.FAILED),
    /** The search ended before it had a plan, or before the check of one was complete. */
    UNFINISHED(Ending.FAILED);

    private final Ending ending;

    PlanVerdict(Ending ending) {
      this.ending = ending;
    }

    public Ending ending() {
      return ending;
    }
  }

  /**
   * What to buy, and how it fares.
   *
   * @param costs a year, from the exact power flow of the weighted days
   * @param gap to the model's lower bound, as a share of the model's cost
   * @param lowerBound on the annual cost of any plan, where the cone model proves one
   * @param worstFlows the power flows of the year's worst period, before and after
   */
  public record Proposal(
      List<Storage> storage,
      List<Oltc> oltcs,
      Costs costs,
      double gap,
      OptionalDouble lowerBound,
      Survey after,
      List<FlowSolution> worstFlows) {}

  /** Storage, then tap changers; nothing without a proposal. */
  public List<Purchase> purchases() {
    return proposal.stream()
        .flatMap(
            found ->
                Stream.concat(
                    found.storage().stream()
                        .map(unit -> Purchase.of(unit, scenario.storage().orElseThrow())),
                    found.oltcs().stream()
                        .map(oltc -> Purchase.of(oltc, scenario.oltc().orElseThrow()))))
        .toList();
  }

  /** The year with the plan, or as it is if there is none. */
  public Survey lastSurvey() {
    return proposal.map(Proposal::after).orElse(before);
  }

  /** The day that the written study schedules: the worst before the plan, or else the first. */
  public int hardestDay() {
    return before.failingDays().stream().findFirst().orElse(0);
  }
}
