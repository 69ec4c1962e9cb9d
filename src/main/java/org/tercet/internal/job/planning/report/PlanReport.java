package org.tercet.internal.job.planning.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.tercet.internal.input.Mistake;
import org.tercet.internal.job.planning.InvestmentPlan;
import org.tercet.internal.job.planning.file.PlanFile;
import org.tercet.internal.job.planning.scenario.CostItem;
import org.tercet.internal.job.planning.scenario.Purchase;
import org.tercet.internal.output.folder.Report;
import org.tercet.internal.output.folder.ResultFile;
import org.tercet.internal.output.folder.ResultFolder;
import org.tercet.internal.output.html.Page;
import org.tercet.internal.output.summary.Notes;
import org.tercet.internal.result.Ending;
import org.tercet.internal.text.Text;

/** All that a plan has to show. */
public record PlanReport(PlanFile file, InvestmentPlan plan, double readSeconds, double planSeconds)
    implements Report {
  private static final String DAY_STUDY = "study.yaml";
  private static final String YEAR_STUDY = "study-year.yaml";
  public static final List<String> FILE_NAMES =
      Stream.concat(
              PlanTables.FILE_NAMES.stream(),
              Stream.of(ResultFolder.SUMMARY, Page.FILE_NAME, DAY_STUDY, YEAR_STUDY))
          .toList();

  @Override
  public List<String> fileNames() {
    return FILE_NAMES;
  }

  @Override
  public Ending ending() {
    return plan.verdict().ending();
  }

  @Override
  public List<ResultFile> files() {
    List<ResultFile> files = new ArrayList<>(PlanTables.of(plan));
    files.add(PlanPage.of(plan).notes(warnings()).file());
    return files;
  }

  /** The studies name the feeder by its path from the folder, so they are made here. */
  @Override
  public boolean write(ResultFolder folder) {
    List<ResultFile> files = new ArrayList<>(files());
    plan.proposal()
        .map(proposal -> new PlannedStudy(file, plan, proposal))
        .ifPresent(
            study -> {
              files.add(ResultFile.of(DAY_STUDY, study.day(folder.path())));
              files.add(ResultFile.of(YEAR_STUDY, study.year(folder.path())));
            });
    return new Plain(ending(), text(), summary(), files).write(folder);
  }

  @Override
  public String text() {
    List<String> findings = PlanFindings.of(plan);
    StringBuilder out = new StringBuilder(findings.get(0)).append(".\n");
    findings.subList(1, findings.size()).forEach(line -> out.append(line).append('\n'));
    if (!plan.purchases().isEmpty()) {
      List<List<String>> rows =
          new ArrayList<>(List.of(List.of("Install", "Size", "Price", "A year")));
      for (Purchase item : plan.purchases()) {
        String size =
            item.isStorage()
                ? Text.fixed(item.kwh(), 1) + " kWh, " + Text.fixed(item.kw(), 1) + " kW"
                : Text.fixed(item.kva(), 0) + " kVA";
        rows.add(
            List.of(
                (item.isStorage() ? "Storage" : "Tap changer") + " at bus " + item.bus(),
                size,
                Text.fixed(item.price(), 0),
                Text.fixed(item.annualCost(), 0)));
      }
      out.append('\n').append(Text.table(rows));
    }
    plan.proposal()
        .map(InvestmentPlan.Proposal::costs)
        .ifPresent(
            costs -> {
              List<List<String>> rows = new ArrayList<>(List.of(List.of("Annual cost", "")));
              Stream.of(CostItem.values())
                  .filter(cost -> Math.abs(costs.get(cost)) >= 0.5)
                  .forEach(cost -> rows.add(List.of(cost.label(), Text.fixed(costs.get(cost), 0))));
              rows.add(List.of("Total", Text.fixed(costs.total(), 0)));
              out.append('\n').append(Text.table(rows));
            });
    return out.toString();
  }

  /** A figure that does not apply is NaN, which becomes null. */
  @Override
  public Map<String, Object> summary() {
    Optional<InvestmentPlan.Proposal> proposal = plan.proposal();
    Map<String, Object> costs = new LinkedHashMap<>();
    proposal.ifPresent(
        found ->
            Stream.of(CostItem.values())
                .forEach(cost -> costs.put(cost.key(), found.costs().get(cost))));
    Map<String, Object> summary = new LinkedHashMap<>();
    summary.put("message", PlanFindings.of(plan).get(0));
    summary.put("annual_cost", proposal.map(found -> found.costs().total()).orElse(Double.NaN));
    summary.put("costs", costs);
    summary.put("investments", PlanTables.investments(plan));
    summary.put("hours_checked", count(plan.lastSurvey().hoursChecked()));
    summary.put("hours_violated", count(plan.lastSurvey().hoursViolated()));
    summary.put("hours_violated_before", count(plan.before().hoursViolated()));
    summary.put("model", plan.model().key());
    summary.put("mip_gap", proposal.map(InvestmentPlan.Proposal::gap).orElse(Double.NaN));
    summary.put(
        "lower_bound",
        proposal.map(found -> found.lowerBound().orElse(Double.NaN)).orElse(Double.NaN));
    summary.put("rounds", plan.rounds());
    summary.put("storage_candidates", plan.storageCandidates());
    summary.put("oltc_candidates", plan.oltcCandidates());
    summary.put("days", PlanTables.days(plan));
    summary.put("notes", Stream.concat(warnings().stream(), plan.notes().stream()).toList());
    summary.put("warnings", plan.scenario().warnings().stream().map(Mistake::toString).toList());
    summary.put("seconds", new TreeMap<>(Map.of("read", readSeconds, "solve", planSeconds)));
    return summary;
  }

  private List<String> warnings() {
    return Notes.of(
        plan.scenario().study(),
        plan.scenario().warnings().stream().map(Mistake::toString).toList());
  }

  private static Object count(double hours) {
    return hours == Math.rint(hours) ? (Object) (long) hours : (Object) hours;
  }
}
