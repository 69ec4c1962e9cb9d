package org.tercet.internal.job.capacity.envelope;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tercet.internal.limit.OperatingLimit;
import org.tercet.internal.solver.highs.HighsSolver;
import org.tercet.internal.solver.interior.InteriorPointSolver;
import org.tercet.internal.solver.model.ContinuousSolution;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.solver.model.Problem;

/**
 * The rules that optimise: the largest sum of the limits, which is a linear program, or the largest
 * sum of their logarithms, by Newton's method with a quadratic program for each step.
 */
record SharingProgram(EnvelopeBox caps, boolean proportional) implements SharingRule {
  private static final int MOST_NEWTON_STEPS = 30;

  /** Newton's method squares the error, so a step below this share leaves one of 1e-4. */
  private static final double LAST_STEP = 0.01;

  /** A logarithm is never expanded about less than this share of the value before. */
  private static final double DEEPEST_FALL = 0.2;

  /** An interior point ends within about this share of a bound that binds. */
  private static final double AT_BOUND = 1e-6;

  private static final double AT_ZERO = 1e-9;

  @Override
  public EnvelopeBox share(List<EnvelopeRow> rows, EnvelopeBox last) {
    if (rows.stream().allMatch(row -> row.slackPu(caps) >= 0)) {
      return caps;
    }
    if (!proportional) {
      return solve(rows, caps.kw());
    }
    // The hint is shrunk until it about fits, since Newton's method falls badly from far above.
    double fit =
        rows.stream()
            .filter(row -> row.slackPu(last) < 0)
            .mapToDouble(row -> row.roomPu() / (row.roomPu() - row.slackPu(last)))
            .min()
            .orElse(1);
    double[] centreKw = new double[last.kw().length];
    Arrays.setAll(centreKw, i -> Math.max(AT_BOUND * caps.kw()[i], fit * last.kw()[i]));
    EnvelopeBox box = last;
    double change = 1;
    for (int step = 0; step < MOST_NEWTON_STEPS && change > LAST_STEP; step++) {
      box = solve(rows, centreKw);
      change = 0;
      for (int i = 0; i < centreKw.length; i++) {
        change = Math.max(change, centreKw[i] == 0 ? 0 : Math.abs(box.kw()[i] / centreKw[i] - 1));
        centreKw[i] = Math.max(box.kw()[i], DEEPEST_FALL * centreKw[i]);
      }
    }
    return box;
  }

  @Override
  public double score(EnvelopeBox box) {
    if (!proportional) {
      return box.sumKw();
    }
    return Math.exp(
        IntStream.range(0, box.kw().length)
            .filter(i -> caps.kw()[i] > 0)
            .mapToDouble(i -> Math.log(Math.max(box.kw()[i], AT_ZERO * caps.kw()[i])))
            .average()
            .orElse(0));
  }

  /** Each variable u is a limit over its unit. About 1, -log u is u²/2 - 2u and a constant. */
  private EnvelopeBox solve(List<EnvelopeRow> rows, double[] unitKw) {
    Problem problem = new Problem();
    int[] variables = new int[unitKw.length];
    double[] costs = new double[unitKw.length];
    double largestKw = Arrays.stream(unitKw).max().orElse(1);
    for (int i = 0; i < variables.length; i++) {
      variables[i] = problem.addVariable(0, 0, unitKw[i] == 0 ? 0 : caps.kw()[i] / unitKw[i]);
      problem.addSquareCost(variables[i], proportional ? 0.5 : 0);
      costs[i] = proportional ? -2 : -unitKw[i] / largestKw;
    }
    problem.addCost(Linear.of(variables, costs, 0));
    for (EnvelopeRow row : rows) {
      double scalePu = Math.max(row.roomPu(), OperatingLimit.TOLERANCE_PU);
      double[] weights = new double[unitKw.length];
      Arrays.setAll(weights, i -> row.weights()[i] * unitKw[i] / scalePu);
      problem.addAtMost(Linear.of(variables, weights, 0), row.roomPu() / scalePu);
    }
    ContinuousSolution solution = new InteriorPointSolver().solve(problem);
    double[] shares =
        (solution.status().hasAnswer() ? solution : new HighsSolver().solve(problem)).values();
    if (shares.length == 0) {
      throw new IllegalStateException("no solver could share the room, though zero envelopes fit");
    }
    double[] kw = new double[unitKw.length];
    for (int i = 0; i < kw.length; i++) {
      double value = shares[i] < AT_ZERO ? 0 : shares[i] * unitKw[i];
      kw[i] = value > (1 - AT_BOUND) * caps.kw()[i] ? caps.kw()[i] : value;
    }
    return new EnvelopeBox(kw);
  }
}
