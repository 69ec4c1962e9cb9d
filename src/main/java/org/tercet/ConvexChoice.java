package org.tercet;

import org.tercet.convex.Approximation;
import org.tercet.convex.Convex;
import org.tercet.opf.Optimiser;
import org.tercet.opf.Options;
import org.tercet.result.Result;

/** The part of the options that says which model solves a study, and whether it gets a bound. */
record ConvexChoice(SolveOptions.Model model, int segments, boolean voltageCap, boolean certify) {
  static final ConvexChoice NONE =
      new ConvexChoice(SolveOptions.Model.EXACT, Approximation.USUAL_SEGMENTS, false, false);

  Result solve(org.tercet.study.Study study, Options options) {
    return certify
        ? Convex.certify(study, options, shared -> schedule(study, shared))
        : schedule(study, options);
  }

  private Result schedule(org.tercet.study.Study study, Options options) {
    return model == SolveOptions.Model.EXACT
        ? Optimiser.solve(study, options)
        : Convex.solve(
            study,
            options,
            new Approximation(Approximation.Model.valueOf(model.name()), segments, voltageCap));
  }
}
