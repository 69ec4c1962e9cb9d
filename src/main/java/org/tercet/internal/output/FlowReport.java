package org.tercet.internal.output;

import java.util.List;
import java.util.Map;
import org.tercet.internal.arrays.Once;
import org.tercet.internal.limit.Limits;
import org.tercet.internal.output.csv.FlowPeriods;
import org.tercet.internal.output.csv.FlowTables;
import org.tercet.internal.output.folder.Report;
import org.tercet.internal.output.folder.ResultFile;
import org.tercet.internal.output.folder.ResultFolder;
import org.tercet.internal.output.summary.VoltageRange;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.result.Ending;
import org.tercet.internal.result.Result;
import org.tercet.internal.result.SwitchPosition;

/** The power flow of a feeder, or of each period of a study, held in memory. */
public final class FlowReport implements Report {
  public static final List<String> FILE_NAMES =
      List.of(ResultFolder.SUMMARY, "voltages.csv", "branches.csv", "switching.csv", "periods.csv");

  private final FlowPeriods periods;
  private final boolean idle;
  private final List<String> notes;
  private final Once<FlowSummary> summary = new Once<>(this::summarise);

  public FlowReport(FlowSolution flow) {
    this(FlowPeriods.of(flow), false, List.of());
  }

  public FlowReport(Result result, boolean idle) {
    this(FlowPeriods.of(0, result), idle, result.notes());
  }

  private FlowReport(FlowPeriods periods, boolean idle, List<String> notes) {
    this.periods = periods;
    this.idle = idle;
    this.notes = notes;
  }

  public FlowReport withNotes(List<String> others) {
    return new FlowReport(periods, idle, others);
  }

  public List<FlowSolution> flows() {
    return periods.flows();
  }

  public List<SwitchPosition> positions(int period) {
    return periods.positions(period);
  }

  public Limits limits() {
    return periods.limits();
  }

  public VoltageRange voltageRange() {
    return summary.get().voltageRange();
  }

  @Override
  public Ending ending() {
    return Ending.CONVERGED;
  }

  @Override
  public String text() {
    return summary.get().text();
  }

  @Override
  public Map<String, Object> summary() {
    return summary.get().summary();
  }

  @Override
  public List<ResultFile> files() {
    return FlowTables.of(periods);
  }

  private FlowSummary summarise() {
    FlowSummary made =
        new FlowSummary(
            flows().get(0).flow().network(), periods.ofStudy().map(Result::study), idle);
    made.add(periods);
    return made.finish(
        periods.ofStudy().map(result -> result.outcome().terms()).orElse(Map.of()), notes);
  }
}
