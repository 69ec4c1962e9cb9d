package org.tercet.internal.output.summary;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tercet.internal.powerflow.admittance.Legs;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.result.Result;
import org.tercet.internal.study.StudyModel;
import org.tercet.internal.text.Text;

/** The load that no source reaches, at its rated voltage. */
public final class Unserved {
  private Unserved() {}

  public static double kw(FlowSolution flow) {
    Legs legs = flow.flow().equations.legs;
    double kw = 0;
    for (int load = 0; load < flow.flow().network().loads().size(); load++) {
      for (int leg = legs.first[load]; leg < legs.first[load + 1]; leg++) {
        if (!legs.isLive(leg)) {
          kw += Math.max(0, flow.point().loadKw(load)) / (legs.first[load + 1] - legs.first[load]);
        }
      }
    }
    return kw;
  }

  public static double kwh(StudyModel study, List<FlowSolution> flows) {
    return study.stepHours() * flows.stream().mapToDouble(Unserved::kw).sum();
  }

  /** What a schedule leaves undone although it may hold every limit; empty if nothing. */
  public static List<String> sentences(Result result) {
    List<String> sentences = new ArrayList<>();
    sentence(kwh(result.study(), result.outcome().flows())).ifPresent(sentences::add);
    if (!result.outcome().schedule().shortfalls(result.study()).isEmpty()) {
      sentences.add("Not every device gets what it asks for; the notes say which.");
    }
    return sentences;
  }

  /** Empty if all load has supply. */
  public static Optional<String> sentence(double kwh) {
    return kwh > 0
        ? Optional.of(
            Text.rounded(kwh, 6) + " kWh of load is not served, because no source reaches it.")
        : Optional.empty();
  }
}
