package org.tercet.report.html;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.tercet.planning.Breach;
import org.tercet.planning.Day;
import org.tercet.planning.NetworkModel;
import org.tercet.planning.Plan;
import org.tercet.planning.Survey;
import org.tercet.report.Text;
import org.tercet.result.Reading;

/** A plan's outcome in words, for the summary and the page alike. */
public final class PlanFindings {
  private PlanFindings() {}

  /** A headline with no full stop, and then sentences. */
  public static List<String> of(Plan plan) {
    List<String> lines = new ArrayList<>(List.of(headline(plan)));
    lines.add("Before: " + violations(plan.before()) + ".");
    plan.proposal()
        .ifPresent(
            proposal -> {
              lines.add("After: " + violations(proposal.after()) + ".");
              lines.add(gap(plan, proposal));
            });
    if (plan.verdict() == Plan.Verdict.IMPOSSIBLE) {
      lines.add(impossible(plan));
    } else if (plan.verdict() == Plan.Verdict.FAILS_CHECK
        && plan.model() == NetworkModel.LINDISTFLOW) {
      lines.add(
          "LinDistFlow leaves out losses, and so sees higher voltages than there are. Plan with the cone model.");
    }
    plan.notes().forEach(note -> lines.add("Note: " + note + "."));
    return lines;
  }

  private static String headline(Plan plan) {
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
    String checked = Numbers.text(survey.hoursChecked()) + " hours";
    if (survey.hoursViolated() == 0) {
      return "no limit is broken in " + checked;
    }
    Breach worst = survey.troubles().get(0).worst();
    Reading reading = worst.reading();
    return "limits are broken in "
        + Numbers.text(survey.hoursViolated())
        + " of "
        + checked
        + "; the worst is "
        + Numbers.text(reading.value())
        + " "
        + reading.limit().unit()
        + " at "
        + reading.where()
        + ", against "
        + Numbers.text(reading.bound())
        + ", on "
        + survey.year().name(survey.dayOf(worst));
  }

  private static String gap(Plan plan, Plan.Proposal proposal) {
    if (!Double.isFinite(proposal.gap())) {
      return "The search ended before it had a lower bound.";
    }
    String gap =
        "The gap is "
            + Numbers.fixed(100 * proposal.gap(), 2)
            + "% in the "
            + plan.model().key()
            + " model";
    return gap
        + (proposal.lowerBound().isPresent()
            ? ", for these candidates and " + Text.count(plan.days().size(), "weighted day") + "."
            : ", which proves no bound on the true cost.");
  }

  private static String impossible(Plan plan) {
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
