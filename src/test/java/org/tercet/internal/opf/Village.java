package org.tercet.internal.opf;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.tercet.internal.input.tree.TreeReader;
import org.tercet.internal.io.study.StudyReader;
import org.tercet.internal.opf.search.OpfOptions;
import org.tercet.internal.result.Ending;
import org.tercet.internal.result.Outcome;
import org.tercet.internal.result.Result;
import org.tercet.internal.study.StudyModel;

/** Studies on a small unbalanced feeder, written as the YAML that follows the feeder's line. */
final class Village {
  static final Path FEEDER = Path.of("src/test/resources/org/tercet/internal/opf/village.dss");

  private Village() {}

  static StudyModel study(String yaml) {
    String text = "format: 1\nfeeder: village.dss\n" + yaml;
    return new StudyReader()
        .read(TreeReader.parse(text, FEEDER.resolveSibling("study.yaml").toString()), Path.of(""));
  }

  /** Solves, and checks that the answer converged and holds every rule. */
  static Outcome solve(String yaml) {
    Result result = Optimiser.solve(study(yaml), OpfOptions.DEFAULT);
    assertThat(result.ending()).isEqualTo(Ending.CONVERGED);
    Rules.assertHeld(result);
    return result.outcome();
  }

  static double[] kw(Outcome outcome, int device) {
    return outcome.schedule().periods().stream().mapToDouble(d -> d.totalKw(device)).toArray();
  }
}
