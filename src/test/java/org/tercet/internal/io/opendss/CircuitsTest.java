package org.tercet.internal.io.opendss;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.Network;
import org.tercet.internal.powerflow.solve.FlowSolution;

/**
 * Every script in the circuits folder against the answers beside it. Its README says where they
 * come from.
 */
class CircuitsTest {
  @TestFactory
  Stream<DynamicTest> agreesWithOpenDss() throws IOException {
    assertThat(Scripts.circuits()).isNotEmpty();
    return Scripts.circuits().stream()
        .map(
            script ->
                DynamicTest.dynamicTest(script.getFileName().toString(), () -> check(script)));
  }

  private static void check(Path script) throws IOException {
    Path answers = script.resolveSibling(script.getFileName().toString().replace(".dss", ".csv"));
    Network network = OpenDssReader.read(script);
    FlowSolution solution = Scripts.solve(network);
    new ReferenceVoltages(answers).assertMatchedBy(solution, Set.of());

    Complex imported = Complex.ZERO;
    for (int source = 0; source < network.sources().size(); source++) {
      imported = imported.plus(solution.sourceKva(source));
    }
    double[] powers =
        Arrays.stream(Files.readAllLines(answers).get(1).substring(1).split(","))
            .mapToDouble(Double::parseDouble)
            .toArray();
    ReferenceVoltages.assertPowers(solution, imported, powers[0], powers[1], powers[2]);
  }
}
