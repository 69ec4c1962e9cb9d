package org.tercet;

import java.util.List;
import org.tercet.internal.output.FlowSummary;

/** What remains in memory of a power flow whose periods went straight to a result folder. */
public final class WrittenPowerFlow {
  private final FlowSummary summary;

  WrittenPowerFlow(FlowSummary summary) {
    this.summary = summary;
  }

  /** A few lines for people to read. Their wording may change. */
  public String summary() {
    return summary.text();
  }

  /** The text of {@code summary.json}. */
  public String summaryJson() {
    return summary.summaryJson();
  }

  /** Such as a regulator's control that never came to rest. */
  public List<String> warnings() {
    return summary.ownNotes();
  }
}
