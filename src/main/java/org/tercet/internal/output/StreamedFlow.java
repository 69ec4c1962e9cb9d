package org.tercet.internal.output;

import java.util.List;
import java.util.Optional;
import org.tercet.internal.opf.evaluate.IdleWindows;
import org.tercet.internal.output.csv.FlowPeriods;
import org.tercet.internal.output.csv.FlowTables;
import org.tercet.internal.output.folder.ResultFile;
import org.tercet.internal.output.folder.ResultFolder;
import org.tercet.internal.study.StudyModel;

/** Writes the power flow of an idle study a window of periods at a time, and keeps none of them. */
public final class StreamedFlow {
  /** Nodes times periods in a window: some tens of megabytes, and enough to keep all cores busy. */
  private static final int WINDOW_NODES = 400_000;

  private StreamedFlow() {}

  public static FlowSummary write(StudyModel study, ResultFolder folder) {
    int nodes = study.network().buses().stream().mapToInt(bus -> bus.nodes().size()).sum();
    return write(study, folder, Math.max(1, WINDOW_NODES / (nodes + study.devices().size())));
  }

  static FlowSummary write(StudyModel study, ResultFolder folder, int windowPeriods) {
    folder.check(FlowReport.FILE_NAMES);
    FlowSummary summary = new FlowSummary(study.network(), Optional.of(study), true);
    IdleWindows windows = new IdleWindows(study, windowPeriods);
    folder.publish(
        FlowReport.FILE_NAMES,
        part -> {
          while (windows.periodsDone() < study.periods()) {
            FlowPeriods periods = FlowPeriods.of(windows.periodsDone(), windows.next());
            summary.add(periods);
            part.accept(FlowTables.of(periods));
          }
          summary.finish(windows.terms(), windows.notes());
          part.accept(
              List.of(
                  new ResultFile(ResultFolder.SUMMARY, out -> out.write(summary.summaryJson()))));
        });
    return summary;
  }
}
