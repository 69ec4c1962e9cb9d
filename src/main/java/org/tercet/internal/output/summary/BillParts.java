package org.tercet.internal.output.summary;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.tercet.internal.device.EnergyStore;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.result.Outcome;
import org.tercet.internal.result.Result;
import org.tercet.internal.study.Bill;
import org.tercet.internal.study.StudyModel;
import org.tercet.internal.text.Text;

/**
 * The term {@code purchase} of a schedule, by part.
 *
 * @param finalValue of the energy that the batteries are left with
 */
public record BillParts(StudyModel study, Bill bill, double finalValue) {
  private static final String IMPORT = "energy imported";
  private static final String TOTAL = "purchase";

  /** Less would be shown as zero. */
  private static final double LEAST_AMOUNT = 5e-4;

  /**
   * One line of the bill.
   *
   * @param amount negative for what is earned
   * @param basis what it is charged on, with its unit; may be empty
   */
  public record BillLine(String label, double amount, String basis) {}

  public static BillParts of(StudyModel study, Outcome outcome) {
    double finalValue = 0;
    for (int d = 0; d < study.devices().size(); d++) {
      if (study.devices().get(d) instanceof EnergyStore store) {
        finalValue += store.finalValue(outcome.schedule(), d, study.stepHours());
      }
    }
    double[] importKw = outcome.flows().stream().mapToDouble(FlowSolution::importKw).toArray();
    return new BillParts(study, study.grid().bill(importKw, study.stepHours()), finalValue);
  }

  /**
   * Each part that occurs under a schedule or when idle, beside its idle line if there is one.
   * Empty if imported energy is the only part.
   */
  public static List<List<BillLine>> besideIdle(Result result) {
    List<List<BillLine>> bills =
        Stream.concat(Stream.of(result.outcome()), result.idle().get().stream())
            .map(outcome -> of(result.study(), outcome).lines())
            .toList();
    List<List<BillLine>> rows = new ArrayList<>();
    for (int i = 0; i < bills.get(0).size(); i++) {
      int part = i;
      rows.add(bills.stream().map(lines -> lines.get(part)).toList());
    }
    rows.removeIf(row -> row.stream().allMatch(line -> Math.abs(line.amount()) < LEAST_AMOUNT));
    return rows.stream().allMatch(row -> List.of(IMPORT, TOTAL).contains(row.get(0).label()))
        ? List.of()
        : rows;
  }

  private List<BillLine> lines() {
    List<BillLine> lines = new ArrayList<>();
    lines.add(new BillLine(IMPORT, bill.importCost(), Text.kwh(bill.importKwh())));
    lines.add(new BillLine("energy exported", -bill.exportRevenue(), Text.kwh(bill.exportKwh())));
    for (int i = 0; i < bill.peaks().size(); i++) {
      Bill.BilledPeak peak = bill.peaks().get(i);
      String basis =
          peak.period() < 0
              ? ""
              : Text.fixed(peak.peakKw(), 1) + " kW in " + PeriodNames.of(study).one(peak.period());
      lines.add(
          new BillLine(
              "demand charge" + (bill.peaks().size() > 1 ? " " + (i + 1) : ""),
              peak.cost(),
              basis));
    }
    lines.add(new BillLine("value of stored energy", -finalValue, ""));
    lines.add(new BillLine(TOTAL, bill.total() - finalValue, ""));
    return lines;
  }

  /** As {@code bill} in {@code summary.json} holds it. */
  public Map<String, Object> summary() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("import_kwh", bill.importKwh());
    json.put("import_cost", bill.importCost());
    json.put("export_kwh", bill.exportKwh());
    json.put("export_revenue", bill.exportRevenue());
    json.put("demand_cost", bill.demandCost());
    json.put("demand_charges", bill.peaks().stream().map(this::peak).toList());
    json.put("final_value", finalValue);
    json.put("total", bill.total() - finalValue);
    return json;
  }

  private Map<String, Object> peak(Bill.BilledPeak peak) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("per_kw", peak.charge().perKw());
    json.put("peak_so_far_kw", peak.charge().peakSoFarKw());
    json.put("peak_kw", peak.peakKw());
    json.put("cost", peak.cost());
    if (peak.period() >= 0) {
      json.put("period", peak.period() + 1);
      study.clock().ifPresent(clock -> json.put("time", clock.stamp(peak.period())));
    }
    return json;
  }
}
