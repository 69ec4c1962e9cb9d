package org.tercet;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.tercet.internal.job.redispatch.simulation.Reality;

/**
 * How the day of a {@link Simulation} turns out. Each {@code with} method returns a changed copy.
 *
 * <pre>{@code
 * Actuals.asForecast().withStudy(Study.read(file, realFeeder)).withMeasuredNodes("611.c", "652.a")
 * }</pre>
 */
public final class Actuals {
  private final Optional<Path> profiles;
  private final Optional<Study> study;
  private final List<String> measuredNodes;

  private Actuals(Optional<Path> profiles, Optional<Study> study, List<String> measuredNodes) {
    this.profiles = profiles;
    this.study = study;
    this.measuredNodes = measuredNodes;
  }

  /** The forecast comes true, the feeder is as modelled, and no voltage is measured. */
  public static Actuals asForecast() {
    return new Actuals(Optional.empty(), Optional.empty(), List.of());
  }

  /** A CSV file like the study's profiles; a column that it lacks is as forecast. */
  public Actuals withProfiles(Path file) {
    return new Actuals(Optional.of(file), study, measuredNodes);
  }

  /** The same study on the feeder as it really is, which the loop does not know. */
  public Actuals withStudy(Study onActualFeeder) {
    return new Actuals(profiles, Optional.of(onActualFeeder), measuredNodes);
  }

  /** The nodes, such as "611.c", whose voltages each tick is told. */
  public Actuals withMeasuredNodes(String... nodes) {
    return new Actuals(profiles, study, List.of(nodes));
  }

  Reality reality() {
    return new Reality(profiles, study.map(actual -> actual.model), measuredNodes);
  }

  Stream<Path> inputs() {
    return Stream.concat(
        profiles.stream(), study.stream().flatMap(actual -> actual.inputs.stream()));
  }
}
