package org.tercet.internal.opf;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.tercet.internal.opf.search.OpfOptions;
import org.tercet.internal.result.Ending;
import org.tercet.internal.result.Result;

/** Studies that mix the keys at random always end with a schedule that holds, or a reason. */
class AnyCombinationTest {
  @Property(tries = 30, seed = "11", shrinking = ShrinkingMode.OFF)
  void endsWithAScheduleThatHolds(@ForAll long seed) {
    check(seed);
  }

  static Result check(long seed) {
    Random random = new Random(seed);
    String yaml = study(random);
    OpfOptions.LossOrder method =
        random.nextInt(4) == 0
            ? OpfOptions.LossOrder.FIRST_ORDER
            : OpfOptions.LossOrder.SECOND_ORDER;
    Result result = Optimiser.solve(Village.study(yaml), OpfOptions.DEFAULT.withMethod(method));
    assertThat(result.ending()).as(yaml).isIn(Ending.CONVERGED, Ending.INFEASIBLE);
    if (result.ending() == Ending.CONVERGED) {
      Rules.assertHeld(result);
    } else {
      Rules.assertEquipmentHeld(result);
      assertThat(result.diagnoses()).isNotEmpty();
    }
    return result;
  }

  static String study(Random r) {
    return String.join(
        "\n",
        "periods: 5",
        "step_minutes: " + one(r, "60", "30"),
        "loads: {scale: " + series(r, 30, 140) + some(r, "shedding_cost: 3") + "}",
        "grid: {"
            + one(
                r,
                "price: " + series(r, 5, 30),
                "price: " + series(r, -10, 30),
                "price_blocks: [{up_to_kw: 800, price: 0.1}, {up_to_kw: 9000, price: "
                    + series(r, 5, 40)
                    + "}]")
            + some(
                r,
                "export_price: 0.04",
                "max_kva: 1400",
                "max_export_kw: 100",
                "emissions_kg_per_kwh: 0.4")
            + "}",
        "limits: {voltage_pu: [0.96, 1.04]"
            + some(r, "unbalance_percent: 0.6", "ampacity: {upper: 90}")
            + "}",
        "objective: {weights: {"
            + one(
                r, "fuel: 1, purchase: 1", "fuel: 1, purchase: 1, loss: 0.1", "loss: 1", "fuel: 1")
            + some(r, "voltage: 500", "emissions: 0.05", "unbalance: 10000")
            + "}}",
        equipment(r));
  }

  private static String equipment(Random r) {
    return String.join(
        "\n",
        "generators: [{name: g, bus: mid, max_kw: 400, cost: {fixed: 2, linear: 0.1, quadratic: 0.0002, blocks: "
            + one(r, "0", "1", "3")
            + "}"
            + some(
                r,
                "min_kw: 100",
                "kva: 420",
                "min_power_factor: {injecting: 0.85, absorbing: 0.95}",
                "startup_cost: 8",
                "initially_on: true",
                "min_up_hours: 2",
                "min_down_hours: 2",
                "ramp_kw_per_hour: 150",
                "emissions_kg_per_kwh: 0.7",
                "connection: delta")
            + "}]",
        "storage: [{name: s, bus: end, max_kw: 300, capacity_kwh: 500, "
            + one(
                r,
                "control: balanced",
                "control: per-phase",
                "control: per-phase, shared_energy: true")
            + some(
                r,
                "efficiency: 0.9",
                "min_kw: 30",
                "kva: 330",
                "mode: active-only",
                "self_discharge_per_hour: 0.002",
                "max_mode_changes: 1",
                "wear_cost: 0.02",
                "soc: {min: 0.1, final: free}",
                "connection: delta")
            + "}]",
        "renewables: [{name: pv, bus: end, phases: "
            + one(r, "abc", "b", "ac")
            + ", max_kw: 600, available: "
            + series(r, 0, 100)
            + some(r, "curtailable: true", "kva: 620")
            + "}]",
        one(
            r,
            "",
            "regulators: [{name: reg, range: [-8, 8], initial: 0"
                + some(r, "max_moves: 4", "move_cost: 0.3")
                + "}]"),
        one(
            r,
            "",
            "capacitors: [{name: bank, steps: 3, initial: 1"
                + some(r, "max_moves: 2", "move_cost: 0.1")
                + "}]"));
  }

  private static String one(Random random, String... options) {
    return options[random.nextInt(options.length)];
  }

  private static String some(Random random, String... keys) {
    return Arrays.stream(keys)
        .filter(key -> random.nextInt(3) == 0)
        .map(key -> ", " + key)
        .collect(Collectors.joining());
  }

  private static String series(Random random, int lowPercent, int highPercent) {
    return random
        .ints(5, lowPercent, highPercent)
        .mapToObj(percent -> percent / 100.0)
        .toList()
        .toString();
  }
}
