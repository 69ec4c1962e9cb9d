package org.tercet.internal.opf.subproblem;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.tercet.internal.arrays.Once;
import org.tercet.internal.limit.LimitKind;
import org.tercet.internal.limit.LimitValue;
import org.tercet.internal.limit.OperatingLimit;
import org.tercet.internal.network.Bus;
import org.tercet.internal.network.Network;
import org.tercet.internal.opf.evaluate.Evaluator;
import org.tercet.internal.powerflow.Diverged;
import org.tercet.internal.powerflow.OperatingPoint;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.text.Text;

/** Finds the causes of a broken voltage limit that no schedule can cure: the source, and a base. */
final class VoltageCauses {
  /** Line charging lifts an unloaded feeder by a few percent, so less says nothing of its base. */
  private static final double LEAST_MISMATCH_PU = 0.04;

  /** A voltage this near the source's setting is the source's doing. */
  private static final double NEAR_PU = 1e-3;

  private final Evaluator evaluator;
  private final Network network;
  private final Once<Optional<FlowSolution>> unloaded = new Once<>(this::solveUnloaded);

  VoltageCauses(Evaluator evaluator) {
    this.evaluator = evaluator;
    network = evaluator.flow().network();
  }

  Optional<String> of(OperatingLimit limit, LimitValue worst, FlowSolution flow) {
    if (limit.kind() != LimitKind.MIN_VOLTAGE && limit.kind() != LimitKind.MAX_VOLTAGE) {
      return Optional.empty();
    }
    return network
        .bus(worst.where().replaceFirst("\\.[^.]*$", ""))
        .flatMap(bus -> base(limit, bus).or(() -> source(limit, worst, bus, flow)));
  }

  private Optional<String> base(OperatingLimit limit, Bus bus) {
    double pu = unloaded.get().map(flow -> limit.value(flow::value)).orElse(1.0);
    if (Math.abs(pu - 1) < LEAST_MISMATCH_PU || limit.perUnit() * (pu - limit.bound()) <= 0) {
      return Optional.empty();
    }
    boolean script =
        evaluator
            .study()
            .feeder()
            .file()
            .filter(file -> !file.toString().toLowerCase(Locale.ROOT).endsWith(".m"))
            .isPresent();
    String kv = Text.rounded(pu * bus.baseKv(), 3);
    return Optional.of(
        "Even with no load, neutral taps and the source at 1 pu, it is %s times its base of %s kV. If %s kV is its nominal voltage line to line, %s; if not, check the ratings of the source and transformers above it."
            .formatted(
                Text.rounded(pu, 3),
                Text.rounded(bus.baseKv(), 4),
                kv,
                script ? "put that in the feeder's 'Set voltagebases'" : "make that its base"));
  }

  private Optional<String> source(
      OperatingLimit limit, LimitValue worst, Bus bus, FlowSolution flow) {
    double setPu = flow.point().sourcePu(0);
    boolean own = bus.name().equals(network.source().terminal().bus());
    boolean outside = limit.perUnit() * (setPu - limit.bound()) > -NEAR_PU;
    if (own) {
      return Optional.of(
          "This is the source's own bus, and the source is set to %s pu. Add %s to limits.exempt_buses%s."
              .formatted(
                  Text.rounded(setPu, 6),
                  bus.name(),
                  outside ? ", or set grid.voltage_pu inside the limits" : ""));
    }
    return outside && limit.perUnit() * (worst.value() - setPu) < NEAR_PU
        ? Optional.of(
            "The source is set to %s pu, which is itself at or past this limit. Set grid.voltage_pu inside the limits, or add the buses that it holds there to limits.exempt_buses."
                .formatted(Text.rounded(setPu, 6)))
        : Optional.empty();
  }

  private Optional<FlowSolution> solveUnloaded() {
    double[] shed = new double[network.loads().size()];
    Arrays.fill(shed, 1);
    double[] off = new double[network.generators().size()];
    OperatingPoint point =
        evaluator
            .flow()
            .nominal()
            .withShed(shed)
            .withGeneratorScales(off, off)
            .withSourcePu(1)
            .withTaps(new double[network.transformers().size()])
            .withCapacitors(new double[network.capacitors().size()]);
    try {
      return Optional.of(evaluator.flow().solve(point));
    } catch (Diverged e) {
      return Optional.empty();
    }
  }
}
