package org.tercet.internal.job.redispatch.horizon;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.tercet.internal.opf.search.OpfOptions;

/**
 * How a loop runs.
 *
 * @param window how many periods a plan covers; when empty, all that remain
 * @param repeats whether the study starts again after its last period
 * @param deadlineMillis for lines that give none; infinite to wait for the solver
 * @param options asked at the start of each solve
 */
public record LoopSettings(
    OptionalInt window,
    boolean repeats,
    Optional<Path> stateFile,
    double deadlineMillis,
    Supplier<OpfOptions> options) {
  /** A tick ends once less than this share of the objective is left to gain. */
  public static final double TOLERANCE = 5e-5;
}
