package org.tercet.io.converter;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.tercet.converter.Scenario.Step;

/** The steps of a run, when it ends, and the schedule's file if they came from one. */
record Setpoints(List<Step> steps, double endMs, Optional<Path> file) {
  /** Stands in for steps that could not be read. */
  static final Setpoints NONE = new Setpoints(List.of(), Double.NaN, Optional.empty());
}
