package org.tercet.internal.job.planning.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.tercet.internal.job.planning.InvestmentPlan;
import org.tercet.internal.job.planning.operation.BusViolation;
import org.tercet.internal.job.planning.operation.Survey;
import org.tercet.internal.job.planning.scenario.Day;
import org.tercet.internal.job.planning.scenario.PlanningModel;
import org.tercet.internal.limit.LimitValue;
import org.tercet.internal.output.html.PageNumbers;
import org.tercet.internal.text.Text;

/** A plan's outcome in words, for the summary and the page alike. */
final class PlanFindings {
  private PlanFindings() {}

  /** A headline with no full stop, and then sentences. */
  static List<String> of(InvestmentPlan plan) {
    List<String> lines = new ArrayList<>(List.of(headline(plan)));
    lines.add("Before: " + violations(plan.before()) + ".");
    plan.proposal()
        .ifPresent(
            proposal -> {
              lines.add("After: " + violations(proposal.after()) + ".");
              lines.add(gap(plan, proposal));
            });
    if (plan.verdict() == InvestmentPlan.PlanVerdict.IMPOSSIBLE) {
      lines.add(impossible(plan));
    } else if (plan.verdict() == InvestmentPlan.PlanVerdict.FAILS_CHECK
        && plan.model() == PlanningModel.LINDISTFLOW) {
      lines.add(
          "LinDistFlow leaves out losses, and so sees higher voltages than there are. Plan with the cone model.");
    }
    plan.notes().forEach(note -> lines.add("Note: " + note + "."));
    return lines;
  }

  private static String headline(InvestmentPlan plan) {
    boolean nothing = plan.purchases().isEmpty();
    return switch (plan.verdict()) {
      case OPTIMAL ->
          nothing ? "Nothing needs to be installed" : "The plan holds every limit all year";
      case HOLDS -> "The plan holds every limit all year, but a cheaper one may exist";
      case IMPOSSIBLE -> "No plan can work";
      case FAILS_CHECK -> "The plan fails in the exact power flow";
      case UNFINISHED ->
          plan.proposal().isPresent()
              ? "Planning ended before the plan was checked in every hour"
              : "Planning ended before any plan was found";
    };
  }

  private static String violations(Survey survey) {
    String checked = PageNumbers.text(survey.hoursChecked()) + " hours";
    if (survey.hoursViolated() == 0) {
      return "no limit is broken in " + checked;
    }
    BusViolation worst = survey.troubles().get(0).worst();
    LimitValue reading = worst.reading();
    return "limits are broken in "
        + PageNumbers.text(survey.hoursViolated())
        + " of "
        + checked
        + "; the worst is "
        + PageNumbers.text(reading.value())
        + " "
        + reading.limit().unit()
        + " at "
        + reading.where()
        + ", against "
        + PageNumbers.text(reading.bound())
        + ", on "
        + survey.year().name(survey.dayOf(worst));
  }

  private static String gap(InvestmentPlan plan, InvestmentPlan.Proposal proposal) {
    if (!Double.isFinite(proposal.gap())) {
      return "The search ended before it had a lower bound.";
    }
    String gap =
        "The planning gap is "
            + PageNumbers.fixed(100 * proposal.gap(), 2)
            + "% in the "
            + plan.model().key()
            + " model";
    return gap
        + (proposal.lowerBound().isPresent()
            ? ", for these candidates and " + Text.count(plan.days().size(), "weighted day") + "."
            : ", which proves no bound on the true cost.");
  }

  private static String impossible(InvestmentPlan plan) {
    String days = plan.binding().stream().map(Day::name).collect(Collectors.joining(" and "));
    return "No purchase at "
        + Text.count(plan.storageCandidates().size(), "candidate")
        + " for storage and "
        + plan.oltcCandidates().size()
        + " for a tap changer holds the limits on "
        + days
        + " in the "
        + plan.model().key()
        + " model. Name more candidates, offer larger storage or a wider tap range, or exempt buses that have no customers.";
  }
}
