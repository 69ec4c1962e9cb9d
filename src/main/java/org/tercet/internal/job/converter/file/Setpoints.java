package org.tercet.internal.job.converter.file;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.tercet.internal.job.converter.ConverterScenario.SetpointStep;

/** The steps of a run, when it ends, and the schedule's file if they came from one. */
record Setpoints(List<SetpointStep> steps, double endMs, Optional<Path> file) {
  /** Stands in for steps that could not be read. */
  static final Setpoints NONE = new Setpoints(List.of(), Double.NaN, Optional.empty());
}
