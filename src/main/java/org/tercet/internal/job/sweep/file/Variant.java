package org.tercet.internal.job.sweep.file;

import java.util.List;

/**
 * What makes one run.
 *
 * @param weighting the edits to the objective
 * @param day from 1; 0 for the whole horizon
 */
public record Variant(AxisSetting setting, List<Edit> weighting, int day) {
  /** A study with every edit but those to its objective. */
  public record AxisSetting(SweepFile.BaseStudy base, List<Edit> edits) {}
}
