package org.tercet.internal.opf.search;

import java.util.ArrayList;
import java.util.List;
import org.tercet.internal.opf.evaluate.Evaluation;
import org.tercet.internal.result.IterationRecord;

/** Counts the iterations of several searches as those of one solve. */
final class IterationLog {
  private final OpfOptions options;
  private final List<IterationRecord> iterations = new ArrayList<>();

  IterationLog(OpfOptions options) {
    this.options = options;
  }

  /** Options for the next search, which numbers on and may use only what is left. */
  OpfOptions following(OpfOptions given) {
    return given
        .withMaxIterations(
            Math.min(given.maxIterations(), options.maxIterations() - iterations.size()))
        .withListener(this::add);
  }

  /** Counts a schedule that no descent of the whole horizon reached. */
  void add(Evaluation reached) {
    add(
        new IterationRecord(
            0, reached.objective(), reached.objective(), reached.worstPu(), 1, false));
  }

  private void add(IterationRecord step) {
    IterationRecord numbered =
        new IterationRecord(
            iterations.size() + 1,
            step.objective(),
            step.merit(),
            step.violationPu(),
            step.stepSize(),
            step.lineSearch());
    iterations.add(numbered);
    options.listener().accept(numbered);
  }

  boolean isSpent() {
    return options.isStopped() || iterations.size() >= options.maxIterations();
  }

  List<IterationRecord> all() {
    return List.copyOf(iterations);
  }
}
