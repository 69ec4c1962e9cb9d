package org.tercet.internal.opf;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.tercet.internal.opf.search.OpfOptions;
import org.tercet.internal.result.Ending;
import org.tercet.internal.result.Result;

/** More freedom never costs more, and the order of devices does not matter. */
class NeverWorseTest {
  private static final double ALLOWED_SHARE = 1e-3;
  private static final int MOST_ITERATIONS = 30;

  @Property(tries = 12, seed = "5", shrinking = ShrinkingMode.OFF)
  void onRandomStudies(@ForAll long seed) {
    check(seed);
  }

  static void check(long seed) {
    Random random = new Random(seed);
    String head = "periods: 4\nloads: {scale: %s}\n".formatted(series(random, 40, 130));
    String grid = "grid: {price: %s%%s}\n".formatted(series(random, 5, 30));
    int maxKva = 1100 + random.nextInt(400);
    int amps = 60 + random.nextInt(40);
    int binding = random.nextInt(4);
    List<String> generators =
        List.of(generator(random, "one", "mid"), generator(random, "two", "end"));
    List<String> storage = List.of(storage(random, "near", "mid"), storage(random, "far", "end"));
    String switched =
        random.nextBoolean() ? "regulators: [{name: reg, range: [-8, 8], initial: 0}]\n" : "";
    String solar =
        "renewables: [{name: pv, bus: end, phases: b, max_kw: 500, kva: 520, curtailable: true, available: %s}]\n"
            .formatted(series(random, 0, 100));
    DoubleFunction<String> limits =
        room ->
            head
                + switched
                + grid.formatted(
                    binding == 0
                        ? ", max_kva: " + room * maxKva
                        : binding == 1 ? ", max_import_kw: " + room * 0.7 * maxKva : "")
                + "limits: {voltage_pu: [%s, 1.04]%s}\n"
                    .formatted(
                        1 - 0.04 * room,
                        binding == 2 ? ", ampacity: {upper: " + room * amps + "}" : "");
    String devices = "generators: " + generators + "\nstorage: " + storage + "\n";
    String reordered =
        "storage: "
            + List.of(storage.get(1), storage.get(0))
            + "\ngenerators: "
            + List.of(generators.get(1), generators.get(0))
            + "\n";

    double base = cost(limits.apply(1) + devices);
    double allowed = base + ALLOWED_SHARE * Math.abs(base);
    assertThat(cost(limits.apply(1.05) + devices))
        .as("looser than%n%s", limits.apply(1) + devices)
        .isLessThanOrEqualTo(allowed);
    assertThat(cost(limits.apply(1) + devices + solar))
        .as("%s", limits.apply(1) + devices + solar)
        .isLessThanOrEqualTo(allowed);
    assertThat(cost(limits.apply(1) + reordered))
        .as("%s", limits.apply(1) + reordered)
        .isBetween(Double.isInfinite(base) ? base : 2 * base - allowed, allowed);
  }

  /** Infinite if the limits cannot be met. */
  private static double cost(String yaml) {
    Result result = Optimiser.solve(Village.study(yaml), OpfOptions.DEFAULT);
    assertThat(result.ending()).as("%s", yaml).isIn(Ending.CONVERGED, Ending.INFEASIBLE);
    assertThat(result.iterations().size()).as("%s", yaml).isLessThanOrEqualTo(MOST_ITERATIONS);
    return result.ending() == Ending.CONVERGED
        ? result.outcome().objective()
        : Double.POSITIVE_INFINITY;
  }

  private static String generator(Random random, String name, String bus) {
    return "{name: %s, bus: %s, min_kw: %s, max_kw: 300, kva: 320, startup_cost: %s, cost: {linear: %s}}"
        .formatted(
            name,
            bus,
            50 * random.nextInt(3),
            4 * random.nextInt(3),
            random.nextInt(10, 35) / 100.0);
  }

  private static String storage(Random random, String name, String bus) {
    return "{name: %s, bus: %s, control: %s, max_kw: %s, capacity_kwh: 400, efficiency: 0.92}"
        .formatted(
            name, bus, random.nextBoolean() ? "balanced" : "per-phase", random.nextInt(60, 240));
  }

  private static String series(Random random, int lowPercent, int highPercent) {
    return random
        .ints(4, lowPercent, highPercent)
        .mapToObj(percent -> percent / 100.0)
        .toList()
        .toString();
  }
}
