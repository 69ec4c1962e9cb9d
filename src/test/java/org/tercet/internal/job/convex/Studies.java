package org.tercet.internal.job.convex;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.tercet.internal.io.study.StudyReader;
import org.tercet.internal.opf.Optimiser;
import org.tercet.internal.opf.search.OpfOptions;
import org.tercet.internal.result.Certificate;
import org.tercet.internal.result.Result;
import org.tercet.internal.study.StudyModel;

/** Small balanced studies, written as users write them. */
final class Studies {
  /** Two lines of 12.47 kV from an ideal source, with a load at the end of each. */
  static final String LANE =
      """
      New Circuit.lane bus1=s basekv=12.47 pu=1 r1=0 x1=1e-6 r0=0 x0=1e-6
      New Line.sa bus1=s bus2=a r1=2 x1=2 r0=4 x0=6 c1=0 c0=0
      New Line.ab bus1=a bus2=b r1=3 x1=2 r0=5 x0=6 c1=0 c0=0
      New Load.a bus1=a kv=12.47 kw=500 kvar=200 vminpu=0.6 vmaxpu=1.5
      New Load.b bus1=b kv=12.47 kw=900 kvar=400 vminpu=0.6 vmaxpu=1.5
      """;

  /** Sun that may be curtailed, and that would lift the lane's end far over 1.05 pu. */
  static final String TOO_SUNNY =
      """
      grid: {price: 0.1}
      renewables: [{name: pv, bus: b, max_kw: 6000, available: 1, curtailable: true}]
      """;

  private Studies() {}

  static StudyModel read(String feeder, String study) {
    try {
      Path folder = Files.createTempDirectory("convex");
      Path file = write(folder, feeder, study);
      try {
        return StudyReader.read(file);
      } finally {
        Files.delete(file);
        Files.delete(folder.resolve("feeder.dss"));
        Files.delete(folder);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Path write(Path folder, String feeder, String study) throws IOException {
    Files.writeString(
        folder.resolve("feeder.dss"),
        feeder + "\nSet VoltageBases=[12.47 4.16]\nCalcVoltageBases\n");
    return Files.writeString(
        folder.resolve("study.yaml"), "format: 1\nfeeder: feeder.dss\n" + study);
  }

  static StudyModel shipped(String name) {
    return StudyReader.read(Path.of("feeders", name + ".yaml"));
  }

  static Result solve(StudyModel study, Approximation.ModelKind model) {
    return Convex.solve(study, OpfOptions.DEFAULT, Approximation.of(model));
  }

  static Result certified(StudyModel study) {
    return Convex.certify(Optimiser.solve(study, OpfOptions.DEFAULT), OpfOptions.DEFAULT);
  }

  static Certificate.Bound bound(Result result) {
    if (result.certificate().orElseThrow() instanceof Certificate.Bound bound) {
      return bound;
    }
    throw new AssertionError("expected a bound, but got " + result.certificate());
  }

  static double modelObjective(Result result) {
    return result
        .model()
        .orElseThrow()
        .objective()
        .orElseThrow(() -> new AssertionError(result.notes()));
  }
}
