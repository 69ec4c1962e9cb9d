package org.tercet.papers;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.tercet.internal.io.study.StudyReader;
import org.tercet.internal.opf.Optimiser;
import org.tercet.internal.opf.search.OpfOptions;
import org.tercet.internal.result.Ending;
import org.tercet.internal.result.Outcome;
import org.tercet.internal.result.Result;
import org.tercet.internal.study.StudyModel;

/** Reads and solves the studies under {@code feeders/}. */
final class Papers {
  private Papers() {}

  static StudyModel study(String name) {
    return StudyReader.read(Path.of("feeders", name + ".yaml"));
  }

  static Outcome optimum(String name) {
    return optimum(study(name));
  }

  static Outcome optimum(StudyModel study) {
    return optimum(study, OpfOptions.DEFAULT);
  }

  static Outcome optimum(StudyModel study, OpfOptions options) {
    Result result = Optimiser.solve(study, options);
    assertThat(result.ending()).isEqualTo(Ending.CONVERGED);
    assertThat(result.outcome().violations()).isEmpty();
    return result.outcome();
  }
}
