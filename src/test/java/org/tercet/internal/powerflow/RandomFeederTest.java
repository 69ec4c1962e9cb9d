package org.tercet.internal.powerflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.tercet.internal.network.Element;
import org.tercet.internal.network.Network;
import org.tercet.internal.network.Transformer;
import org.tercet.internal.powerflow.admittance.Nodes;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.powerflow.solve.PowerFlowSolver;

/** Laws that hold on any feeder. */
class RandomFeederTest {
  @Property(tries = 40, seed = "4")
  void theLossIsWhatTheBranchesAbsorbAndPowerBalances(@ForAll long seed) {
    FlowSolution solution = Feeders.solve(Feeders.builder(Feeders.random(seed)));
    Network network = solution.flow().network();
    double branchKw =
        IntStream.range(0, network.branches().size())
            .mapToDouble(i -> solution.branchLossKva(i).re())
            .sum();
    double branchKvar =
        IntStream.range(0, network.branches().size())
            .mapToDouble(i -> solution.branchLossKva(i).im())
            .sum();
    double servedKw =
        IntStream.range(0, network.loads().size())
            .mapToDouble(i -> solution.servedKva(i).re())
            .sum();
    assertThat(solution.lossKw()).isCloseTo(branchKw, within(1e-6));
    assertThat(solution.lossKvar()).isCloseTo(branchKvar, within(1e-6));
    assertThat(solution.importKw()).isCloseTo(servedKw + branchKw, within(1e-6));
  }

  @Property(tries = 40, seed = "5")
  void theOrderOfElementsDoesNotMatter(@ForAll long seed) {
    List<Element> elements = Feeders.random(seed);
    FlowSolution first = Feeders.solve(Feeders.builder(elements));
    Collections.shuffle(elements, new Random(seed));
    assertSameVoltages(Feeders.solve(Feeders.builder(elements)), first);
  }

  @Property(tries = 10, seed = "6")
  void movingATapOrCapacitorIsLikeBuildingItThere(@ForAll long seed) {
    PowerFlowSolver flow = Feeders.compile(Feeders.builder(Feeders.random(seed)));
    Transformer regulator = flow.network().transformers().get(0);
    PowerFlowSolver rebuilt =
        PowerFlowSolver.compile(
            flow.network()
                .with(regulator.withTap(regulator.tap().withPosition(-5)))
                .with(flow.network().capacitors().get(0).withPosition(3)));
    assertSameVoltages(
        flow.solve(flow.nominal().withTap(0, -5).withCapacitor(0, 3), flow.solve(flow.nominal())),
        rebuilt.solve(rebuilt.nominal()));
  }

  @Test
  void threadsAndEarlierSolvesLeaveNoTrace() {
    PowerFlowSolver shared = Feeders.compile(Feeders.builder(Feeders.random(7)));
    double[] together =
        IntStream.range(0, 64)
            .parallel()
            .mapToDouble(i -> shared.solve(shared.nominal().withTap(0, i % 8)).lossKw())
            .toArray();
    for (int i = 0; i < 64; i += 9) {
      PowerFlowSolver fresh = PowerFlowSolver.compile(shared.network());
      assertThat(together[i]).isEqualTo(fresh.solve(fresh.nominal().withTap(0, i % 8)).lossKw());
    }
  }

  /**
   * The floating bus's voltage to ground rests on a millionth of its rating, so it is less exact.
   */
  private static void assertSameVoltages(FlowSolution actual, FlowSolution expected) {
    Nodes nodes = expected.flow().nodes();
    for (int node = 0; node < nodes.count(); node++) {
      assertThat(Feeders.voltagePu(actual, nodes.busName(node), nodes.number(node)))
          .isCloseTo(
              expected.voltagePu(node),
              within(nodes.busName(node).equals("floating") ? 1e-7 : 1e-9));
    }
  }
}
