package org.tercet.internal.job.planning.report;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.tercet.internal.device.Site;
import org.tercet.internal.device.storage.Storage;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Tree;
import org.tercet.internal.io.study.StudyTree;
import org.tercet.internal.io.study.StudyWindow;
import org.tercet.internal.job.planning.InvestmentPlan;
import org.tercet.internal.job.planning.file.PlanFile;
import org.tercet.internal.job.planning.scenario.Year;

/** The plan's study with what was bought in it, as the text of a file that {@code solve} takes. */
final class PlannedStudy {
  private final InvestmentPlan plan;
  private final InvestmentPlan.Proposal proposal;
  private final Tree.Mapping tree;

  PlannedStudy(PlanFile file, InvestmentPlan plan, InvestmentPlan.Proposal proposal) {
    this.plan = plan;
    this.proposal = proposal;
    Map<String, Object> changes = new LinkedHashMap<>();
    if (!proposal.storage().isEmpty()) {
      changes.put("storage", proposal.storage().stream().map(PlannedStudy::entry).toList());
    }
    if (!proposal.oltcs().isEmpty()) {
      Set<String> exempt = new LinkedHashSet<>(plan.scenario().study().limits().exemptBuses());
      proposal.oltcs().forEach(oltc -> exempt.add(oltc.bus()));
      changes.put("limits", Map.of("exempt_buses", exempt));
    }
    tree =
        ((Tree.Mapping) StudyTree.merge(file.studyTree(), Tree.of(changes)))
            .without("format")
            .without("$schema");
  }

  private static Map<String, Object> entry(Storage storage) {
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("name", storage.name());
    entry.put("bus", storage.site().bus());
    entry.put("phases", Site.letters(storage.site().phases()));
    entry.put("connection", storage.site().delta() ? "delta" : "wye");
    entry.put("control", Field.word(storage.control()));
    entry.put("mode", Field.word(storage.mode()));
    entry.put("capacity_kwh", storage.capacityKwh());
    entry.put("max_kw", tidy(storage.maxDischargeKw()));
    entry.put("kva", tidy(storage.kva()));
    entry.put("efficiency", storage.chargeEfficiency());
    entry.put("self_discharge_per_hour", storage.selfDischargePerHour());
    Map<String, Object> soc = new LinkedHashMap<>();
    soc.put("min", storage.minSoc());
    soc.put("initial", Math.max(storage.minSoc(), tidy(midnightSoc(storage))));
    entry.put("soc", soc);
    return entry;
  }

  /** The charge, as a fraction, with which planned storage begins and ends every day. */
  static double midnightSoc(Storage storage) {
    return storage.batteries().get(0).initialKwh() / (storage.share() * storage.capacityKwh());
  }

  private static double tidy(double value) {
    return Math.rint(1e6 * value) / 1e6;
  }

  /** Over the day that was hardest before the plan, for a file in a folder. */
  String day(Path folder) {
    Year year = plan.before().year();
    int periods = year.periodsADay();
    Tree day = StudyWindow.of(tree, plan.scenario().study(), plan.hardestDay() * periods, periods);
    return text("over " + year.name(plan.hardestDay()), day, folder);
  }

  /** Over the whole horizon, for a file in a folder. */
  String year(Path folder) {
    return text("over all its days", tree, folder);
  }

  private String text(String horizon, Tree study, Path folder) {
    return "# The study with the plan's storage, "
        + horizon
        + ".\n"
        + (proposal.oltcs().isEmpty()
            ? ""
            : "# Buses with a new tap changer are exempt here; the plan's check held their customers' limits.\n")
        + "format: 1\n"
        + StudyTree.yaml(study, folder);
  }
}
