package org.tercet.opf;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.tercet.io.study.StudyReader;
import org.tercet.io.tree.TreeReader;
import org.tercet.result.Ending;
import org.tercet.result.Outcome;
import org.tercet.result.Result;
import org.tercet.study.Study;

/** Studies on a small unbalanced feeder, written as the YAML that follows the feeder's line. */
final class Village {
  static final Path FEEDER = Path.of("src/test/resources/org/tercet/opf/village.dss");

  private Village() {}

  static Study study(String yaml) {
    String text = "format: 1\nfeeder: village.dss\n" + yaml;
    return new StudyReader()
        .read(TreeReader.parse(text, FEEDER.resolveSibling("study.yaml").toString()), Path.of(""));
  }

  /** Solves, and checks that the answer converged and holds every rule. */
  static Outcome solve(String yaml) {
    Result result = Optimiser.solve(study(yaml), Options.DEFAULT);
    assertThat(result.ending()).isEqualTo(Ending.CONVERGED);
    Rules.assertHeld(result);
    return result.outcome();
  }

  static double[] kw(Outcome outcome, int device) {
    return outcome.schedule().periods().stream().mapToDouble(d -> d.totalKw(device)).toArray();
  }
}
