package org.tercet.papers;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.tercet.io.study.StudyReader;
import org.tercet.opf.Optimiser;
import org.tercet.opf.Options;
import org.tercet.result.Ending;
import org.tercet.result.Outcome;
import org.tercet.result.Result;
import org.tercet.study.Study;

/** Reads and solves the studies under {@code feeders/}. */
final class Papers {
  private Papers() {}

  static Study study(String name) {
    return StudyReader.read(Path.of("feeders", name + ".yaml"));
  }

  static Outcome optimum(String name) {
    return optimum(study(name));
  }

  static Outcome optimum(Study study) {
    return optimum(study, Options.DEFAULT);
  }

  static Outcome optimum(Study study, Options options) {
    Result result = Optimiser.solve(study, options);
    assertThat(result.ending()).isEqualTo(Ending.CONVERGED);
    assertThat(result.outcome().violations()).isEmpty();
    return result.outcome();
  }
}
