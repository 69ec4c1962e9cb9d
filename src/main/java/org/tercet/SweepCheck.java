package org.tercet;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.tercet.internal.job.sweep.SweepPlan;

/** A quick check of a sweep file, which reads the studies of only some runs if there are many. */
public final class SweepCheck {
  private static final Duration READING_TIME = Duration.ofMillis(1500);

  private final SweepPlan.RunSample sample;

  private SweepCheck(SweepPlan.RunSample sample) {
    this.sample = sample;
  }

  /**
   * Checks the file, and as many runs as can be read in a second or two.
   *
   * @throws InputException with every mistake that was found
   */
  public static SweepCheck of(Path file) {
    return new SweepCheck(Calls.get(() -> SweepPlan.sample(file, READING_TIME)));
  }

  /** What varies, and how many runs were checked if not all were, for people to read. */
  public String description() {
    return sample.sweep().describe()
        + (sample.runs() == sample.sweep().runs()
            ? ""
            : "Only "
                + sample.runs()
                + " of the runs were checked. The sweep itself checks all before it solves any.\n");
  }

  /** As {@link Sweep#warnings}, of the runs that were checked. */
  public List<String> warnings() {
    return sample.warnings();
  }
}
