package org.tercet.cli;

import org.jspecify.annotations.Nullable;
import org.tercet.SolveOptions;
import picocli.CommandLine.Option;

/** The flags of {@code solve} that choose a convex model or ask for a bound. */
final class ConvexFlags {
  @Option(
      names = "--certify",
      order = 3,
      description = "Also prove a lower bound on the objective, or say why there is none.")
  boolean certify;

  @Option(
      names = "--model",
      paramLabel = "NAME",
      order = 4,
      description = "exact (default); or, on a balanced radial feeder, socp, milp or lindistflow.")
  String model = "exact";

  @Option(
      names = "--segments",
      paramLabel = "N",
      order = 5,
      description = "With --model milp: the segments of each squared flow (default: 10).")
  @Nullable Integer segments;

  @Option(
      names = "--voltage-cap",
      order = 6,
      description =
          "With --model socp or milp: hold the lossless voltages under the upper limit too.")
  boolean voltageCap;

  SolveOptions addTo(SolveOptions options, Verb verb) {
    SolveOptions.Model chosen = verb.choice("--model", model, SolveOptions.Model.values());
    verb.require(
        segments == null || chosen == SolveOptions.Model.MILP, "--segments needs --model milp");
    verb.require(
        !voltageCap || chosen == SolveOptions.Model.SOCP || chosen == SolveOptions.Model.MILP,
        "--voltage-cap needs --model socp or milp");
    SolveOptions changed =
        options.withModel(chosen).withVoltageCap(voltageCap).withCertificate(certify);
    return segments == null ? changed : changed.withSegments(segments);
  }
}
