package org.tercet.internal.io.matpower;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.util.DoubleComparator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tercet.internal.input.Place;
import org.tercet.internal.network.CaseData;
import org.tercet.internal.network.Network;
import org.tercet.internal.powerflow.Diverged;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.powerflow.solve.PowerFlowSolver;

/** The power flow reaches the solution at which a network runs, wherever a case says to start. */
class OperatingPointTest {
  /** A load P behind a reactance X, beside a bus that a generator holds. */
  private static final String CASE =
      """
      function mpc = c
      mpc.baseMVA = 100;
      mpc.bus = [1 3 0 0 0 0 1 1 0 11 1 1.1 0.9; 2 1 %s 0 0 0 1 %s 11 1 1.06 0.94; 3 2 0 0 0 0 1 1 0 11 1 1.1 0.9];
      mpc.gen = [1 0 0 9 -9 1 100 1 300 0; 3 5 0 4 -3 1 100 1 20 2];
      mpc.branch = [1 2 0 0.5 0 0 0 0 0 0 1; 1 3 0 0.1 0 0 0 0 0 0 1];
      mpc.gencost = [2 0 0 3 0.1 20 7 0; 1 50 0 2 0 10 20 610];
      """;

  private static FlowSolution solve(Network network) {
    PowerFlowSolver flow = PowerFlowSolver.compile(network);
    return flow.solve(flow.nominal());
  }

  /** V⁴ − V² + (PX)² = 0 has the roots V² = 0.8 and 0.2 for PX = 0.4. The second is at −63.43°. */
  @ParameterizedTest
  @ValueSource(strings = {"1 0", "0.4472 -63.43", "0.1 170", "0 0"})
  void theHighSolutionIsReached(String start) {
    FlowSolution solution = solve(MatpowerReader.parse(CASE.formatted(80, start), "c.m"));
    assertThat(solution.voltagePu(solution.flow().nodes().index("2", 1)))
        .isCloseTo(Math.sqrt(0.8), within(1e-8));
  }

  @Test
  void beyondTheNoseThereIsNoSolution() {
    assertThatThrownBy(() -> solve(MatpowerReader.parse(CASE.formatted(101, "1 0"), "c.m")))
        .isInstanceOf(Diverged.class);
  }

  /** The costs are 0.1 MW² + 20 MW + 7, and a line from 10 at 0 MW to 610 at 20 MW. */
  @Test
  void limitsAndCostsAreKeptInKw() {
    CaseData data = MatpowerReader.parse(CASE.formatted(80, "1 0"), "c.m").caseData();
    assertThat(data.voltageLimits().get("2")).isEqualTo(new CaseData.StatedLimits(0.94, 1.06));
    assertThat(data.offers())
        .usingRecursiveComparison()
        .withComparatorForType(new DoubleComparator(1e-12), Double.class)
        .isEqualTo(
            List.of(
                new CaseData.Offer(
                    "vsource.source",
                    0,
                    300_000,
                    -9000,
                    9000,
                    new CaseData.StatedCost(7, 0.02, 1e-7, 0, false)),
                new CaseData.Offer(
                    "generator.gen3",
                    2000,
                    20_000,
                    -3000,
                    4000,
                    new CaseData.StatedCost(10, 0.03, 0, 50, true))));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"loadcase('base')", "loadcase('base.m')", "loadcase(base)", "base", "base()"})
  void aCaseMayChangeAnother(String call, @TempDir Path folder) throws IOException {
    Path base = Files.writeString(folder.resolve("base.m"), CASE.formatted(80, "1 0"));
    Path changed =
        Files.writeString(
            folder.resolve("half.m"),
            "function s = half\ns = " + call + ";\ns.bus(s.bus(:, 3) > 0, 3) = 40;");
    List<Path> files = new ArrayList<>();
    assertThat(solve(MatpowerReader.read(changed, Place.NOWHERE, files)).importKw())
        .isCloseTo(35_000, within(1e-3));
    assertThat(files).containsExactly(changed, base);
  }

  @Test
  void aCaseThatLoadsItselfIsRefused(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("own.m"), "mpc = loadcase('own');");
    assertThatThrownBy(() -> MatpowerReader.read(file, Place.NOWHERE))
        .hasMessageContainingAll("own.m:1", "load itself");
  }
}
