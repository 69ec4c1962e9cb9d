package org.tercet.internal.io.opendss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.tercet.Shared;
import org.tercet.internal.io.feeder.FeederFiles;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.Network;
import org.tercet.internal.network.RegulatorControl;
import org.tercet.internal.network.Terminal;
import org.tercet.internal.network.Transformer;
import org.tercet.internal.powerflow.OperatingPoint;
import org.tercet.internal.powerflow.control.LocalControls;
import org.tercet.internal.powerflow.control.Settled;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.powerflow.solve.PowerFlowSolver;

/**
 * The public feeders and probes in ../shared/conformance, whose answers come from OpenDSS and
 * MATPOWER.
 */
class ConformanceTest {
  @TestFactory
  Stream<DynamicTest> voltagesAndPowersAgree() throws IOException {
    List<JsonNode> cases = cases(false);
    assertThat(cases).hasSizeGreaterThanOrEqualTo(98);
    return cases.stream()
        .map(
            entry ->
                DynamicTest.dynamicTest(
                    entry.get("name").asText(),
                    () -> {
                      PowerFlowSolver flow =
                          PowerFlowSolver.compile(
                              FeederFiles.read(file(entry.get("file").asText())));
                      FlowSolution solution =
                          LocalControls.of(flow).settle(flow.nominal()).solution();
                      Set<String> floating = new HashSet<>();
                      entry.get("floating_buses").forEach(bus -> floating.add(bus.asText()));
                      new ReferenceVoltages(file(entry.get("expected").asText()))
                          .assertMatchedBy(solution, floating);
                      ReferenceVoltages.assertPowers(
                          solution,
                          new Complex(solution.importKw(), solution.importKvar()),
                          entry.get("import_kw").asDouble(),
                          entry.get("import_kvar").asDouble(),
                          entry.get("loss_kw").asDouble());
                    }));
  }

  @TestFactory
  Stream<DynamicTest> controlsSettleWhereOpenDssLeavesThem(@TempDir Path folder)
      throws IOException {
    List<JsonNode> cases = cases(true);
    assertThat(cases).hasSizeGreaterThanOrEqualTo(9);
    return cases.stream()
        .map(
            entry ->
                DynamicTest.dynamicTest(
                    entry.get("name").asText(),
                    () -> {
                      List<String> script =
                          new ArrayList<>(
                              List.of("Redirect \"" + file(entry.get("file").asText()) + "\""));
                      entry.get("after").forEach(command -> script.add(command.asText()));
                      assertSettled(
                          OpenDssReader.read(Files.write(folder.resolve("master.dss"), script)),
                          entry);
                    }));
  }

  private static void assertSettled(Network network, JsonNode reference) {
    PowerFlowSolver flow = PowerFlowSolver.compile(network);
    Settled settled = LocalControls.of(flow).settle(flow.nominal());
    OperatingPoint point = settled.solution().point();
    assertThat(settled.hunting()).isEmpty();
    assertThat(network.regulatorControls()).hasSize(reference.get("taps").size());
    for (RegulatorControl control : network.regulatorControls()) {
      Transformer transformer =
          (Transformer) network.element("transformer." + control.transformer()).orElseThrow();
      double tap = point.tap(network.transformers().indexOf(transformer));
      assertThat(tap)
          .as(transformer.id())
          .isCloseTo(reference.get("taps").get(transformer.name()).asDouble(), within(1.0));
      double error =
          relayVolts(control, transformer, settled.solution()) - control.forward().volts();
      boolean outOfTaps =
          tap == (error < 0 ? transformer.tap().maxPosition() : transformer.tap().minPosition());
      assertThat(Math.abs(error) <= control.forward().bandVolts() / 2 || outOfTaps)
          .as("%s is %s V off", transformer.id(), error)
          .isTrue();
    }
    for (int i = 0; i < network.capacitors().size(); i++) {
      int closed = 0;
      for (JsonNode state : reference.get("capacitors").get(network.capacitors().get(i).name())) {
        closed += state.asInt();
      }
      assertThat(point.capacitor(i)).as(network.capacitors().get(i).id()).isEqualTo(closed);
    }
  }

  /** Worked out here from the solution, apart from the control's own code. */
  private static double relayVolts(
      RegulatorControl control, Transformer transformer, FlowSolution solution) {
    Terminal terminal = transformer.terminals().get(control.winding());
    int phase = control.phase() - 1;
    Complex volts =
        solution
            .volts(terminal, phase)
            .minus(solution.volts(terminal, transformer.returnConductor(control.winding(), phase)));
    Complex amps =
        solution.amps(
            solution.flow().network().branches().indexOf(transformer), control.winding(), phase);
    return volts
        .times(1 / control.ptRatio())
        .plus(control.forward().dropVolts().times(amps).times(1 / control.ctAmps()))
        .abs();
  }

  private static List<JsonNode> cases(boolean controls) throws IOException {
    List<JsonNode> cases = new ArrayList<>();
    new ObjectMapper().readTree(file("index.json").toFile()).forEach(cases::add);
    return cases.stream().filter(entry -> entry.get("expected").isNull() == controls).toList();
  }

  private static Path file(String name) {
    return Shared.file("conformance/" + name);
  }
}
