package org.tercet;

import org.tercet.internal.job.convex.Approximation;
import org.tercet.internal.job.convex.Convex;
import org.tercet.internal.opf.Optimiser;
import org.tercet.internal.opf.search.OpfOptions;
import org.tercet.internal.result.Result;
import org.tercet.internal.study.StudyModel;

/** The part of the options that says which model solves a study, and whether it gets a bound. */
record ConvexChoice(SolveOptions.Model model, int segments, boolean voltageCap, boolean certify) {
  static final ConvexChoice NONE =
      new ConvexChoice(SolveOptions.Model.EXACT, Approximation.USUAL_SEGMENTS, false, false);

  Result solve(StudyModel study, OpfOptions options) {
    return certify
        ? Convex.certify(study, options, shared -> schedule(study, shared))
        : schedule(study, options);
  }

  private Result schedule(StudyModel study, OpfOptions options) {
    return model == SolveOptions.Model.EXACT
        ? Optimiser.solve(study, options)
        : Convex.solve(
            study,
            options,
            new Approximation(Approximation.ModelKind.valueOf(model.name()), segments, voltageCap));
  }
}
