package org.tercet.internal.io.matpower;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tercet.Shared;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Mistakes;
import org.tercet.internal.input.Place;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.TreeReader;
import org.tercet.internal.io.feeder.FeederFiles;
import org.tercet.internal.io.study.StudyReader;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.Network;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.powerflow.solve.PowerFlowSolver;

class MatpowerReaderTest {
  private static final String CASE =
      """
      function s = tiny
      s.version = '2'; s.baseMVA = 30/3;
      s.bus = [ % kW and kvar
        1 3 0   0   0   0    1 1 10 33 1 1.1 0.9;
        2 1 900 400 0.1 0.3  1 1 0  11 1 1.1 0.9
        3, 1, 500, -100, 0, -0.2, 1, 1, 0, 11, 1, 1.1, 0.9;
      ];
      s.gen = [1 0 0 Inf -Inf 1.03 100 1 10 0; 3 0.2 0.05 1 -1 1 100 1 1 0];
      s.branch = [
        1 2 0.01 0.08 0.02 5 0 0 0.98 0  1;
        2 3 0.05 0.04 0.01 0 0 0 1.01 30 1;
        2 3 0.05 0.04 0    0 0 0 0    0  0;
      ];
      s.bus_name = {'it''s % one'; 'two'; '}'};
      %{
      s.baseMVA = 1;
      %}
      define_constants;
      s.bus(:, [PD QD]) = s.bus(:, PD:QD) ... to MW
          / 1e3;
      end
      """;

  private static FlowSolution solve(Network network) {
    PowerFlowSolver flow = PowerFlowSolver.compile(network);
    return flow.solve(flow.nominal());
  }

  private static Complex pu(FlowSolution solution, String bus, int phase) {
    int node = solution.flow().nodes().index(bus, phase);
    return solution.volts(node).times(1 / solution.flow().nodes().baseVolts(node));
  }

  /** The per-unit branch model of the MATPOWER manual must balance the power at every bus. */
  @Test
  void theSolutionMeetsMatpowersEquations() {
    FlowSolution solution = solve(MatpowerReader.parse(CASE, "tiny.m"));
    Complex v2 = pu(solution, "2", 1);
    Complex v3 = pu(solution, "3", 1);
    assertThat(pu(solution, "1", 1).minus(Complex.polar(1.03, 10)).abs()).isLessThan(1e-9);
    Complex first = Complex.polar(1.03 / 0.98, 10).minus(v2).over(new Complex(0.01, 0.08));
    Complex shifted = v2.over(Complex.polar(1.01, 30));
    Complex second = shifted.minus(v3).over(new Complex(0.05, 0.04));
    Complex at2 =
        v2.times(first.minus(v2.times(new Complex(0.01, 0.03 + 0.01))).conjugate())
            .minus(shifted.times(second.plus(shifted.times(new Complex(0, 0.005))).conjugate()));
    Complex at3 = v3.times(second.minus(v3.times(new Complex(0, -0.02 + 0.005))).conjugate());
    assertThat(at2.minus(new Complex(0.09, 0.04)).abs()).isLessThan(1e-8);
    assertThat(at3.minus(new Complex(0.05 - 0.02, -0.01 - 0.005)).abs()).isLessThan(1e-8);
  }

  @Test
  void namesItsElementsAndNotesWhatItLeavesOut() {
    Network network = MatpowerReader.parse(CASE, "tiny.m");
    assertThat(network.elements())
        .extracting(element -> element.id())
        .containsExactlyInAnyOrder(
            "vsource.source",
            "line.1-2",
            "line.2-3",
            "load.2",
            "load.3",
            "capacitor.cap2",
            "shunt.2",
            "shunt.3",
            "generator.gen3");
    assertThat(network.lines().get(0).ampacityAmps())
        .isCloseTo(5000 / (Math.sqrt(3) * 33), within(1e-9));
    assertThat(network.notes().toString())
        .contains(
            "tiny.m:12: branch 2-3_2 is out of service", "tiny.m:14: mpc.bus_name is not used");
  }

  @Test
  void aBranchListedAsARegulatorChangesNothingAtNeutralAndRaisesItsFarEnd() {
    Network network = MatpowerReader.parse(CASE, "tiny.m");
    StudyReader reader = new StudyReader().withFeeder(network);
    FlowSolution plain = solve(network);
    FlowSolution neutral =
        solve(
            reader
                .read(TreeReader.parse("regulators: [{name: 1-2, tap: 0}]", "s.yaml"), Path.of(""))
                .network());
    FlowSolution raised =
        solve(
            reader
                .read(
                    TreeReader.parse(
                        "regulators: [{name: 1-2, tap: 2, step_percent: 2.5}]", "s.yaml"),
                    Path.of(""))
                .network());
    assertThat(pu(neutral, "3", 2).minus(pu(plain, "3", 2)).abs()).isLessThan(1e-9);
    assertThat(neutral.lossKw()).isCloseTo(plain.lossKw(), within(1e-5));
    assertThat(pu(raised, "2", 1).abs() / pu(plain, "2", 1).abs()).isCloseTo(1.05, within(1e-3));
  }

  /** Values by MATLAB's rules of precedence and of spaces inside brackets. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      x = -2^2                                        | -4
      x = 2^3^2                                       | 64
      x = 2^-1 * 4 - 6 / 2 / 3                        | 1
      m = [1 -2 - 3 + 4]; x = m(1, end)               | -1
      a = 3; m = [a (2) a -1]; x = m(1, 2) * m(1, 4)  | -2
      m = [1 2; 3 4]'; x = m(1, 2)                    | 3
      m = [[1; 2] [3; 4]].^2; x = m(end - 1, 2)       | 9
      m = 1:2:7; m(1, [1 2]) = [5; 6]; x = m(1, 2)    | 6
      m = 6./[2 3] .* [1 2]; x = m(1, 2)              | 4
      x = sin(acos(.6)) + 1d1                         | 10.8
      m = [1 2]; m(end+1, :) = [3 4]; x = m(2, 1)     | 3
      m = [1 2; 3 4]; m(1, :) = []; x = m(1, 2)       | 4
      m = [5; 6; 7]; m(m > 5 & m ~= 7) = 0; x = sum(m) | 12
      m = [5 1; 6 0]; x = m(~m(:, 2), 1)              | 6
      k = find(ismember([4 8 9], [9 8])); x = k(end)  | 3
      m = [ones(2, 1) zeros(2, 3)]; x = size(m, 2)    | 4
      x = 1 + 1 == 2                                  | 1
      [~, ~, ~, ~, ~, ~, ~, ~, ~, ~, ~, x] = idx_brch | 14
      """)
  void evaluatesArithmetic(String statements, double expected) {
    assertThat(
            Script.run(statements + "\nmpc.x = x", "a.m", new ArrayList<>())
                .field("x")
                .orElseThrow()
                .scalar(Place.NOWHERE))
        .isCloseTo(expected, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      define_constants; | if true                  | tiny.m:18: 'if' is not supported
      define_constants; | s = scale_load(2, s);    | tiny.m:18: 'scale_load' is not
      s.version =       | s.dcline = 1; s.version = | tiny.m:2: DC lines
      define_constants; | x = s.bus * s.bus;       | tiny.m:18: matrix algebra
      define_constants; | define_constants; s.bus(4, 1) = 4; | tiny.m:18: BUS_TYPE
      define_constants; | s.bus(4, :) = [];        | tiny.m:18: this removes a row
      define_constants; | s.bus(2, 3) = [];        | tiny.m:18: only whole rows
      define_constants; | x = s.bus(4, 1);         | tiny.m:18: subscript 4
      define_constants; | s = loadcase('absent');  | tiny.m:18: there is no absent.m
      define_constants; | x = 1:1e12;              | tiny.m:18: a matrix is larger
      [PD QD]           | [PD]                     | tiny.m:19: a matrix of 3 by 2 does not fit
      / 1e3             | / 0                      | tiny.m:5: PD (column 3) must be a finite number
      900 400           | 900                      | tiny.m:5: this row has 12 values
      1 2 0.01 0.08     | 1 7 0.01 0.08            | tiny.m:10: T_BUS (column 2) must be a bus
      1 2 0.01 0.08     | 1 2 0 0                  | tiny.m:10: branch 1-2 has no impedance
      2 1 900           | 1 1 900                  | tiny.m:5: bus 1 is already defined on line 4
      1 3 0             | 1 1 0                    | no bus has type 3
      s.branch          | s.lines                  | it sets no matrix mpc.branch
      """)
  void refusesByLine(String original, String changed, String message) {
    assertThatThrownBy(() -> MatpowerReader.parse(CASE.replace(original, changed), "tiny.m"))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(message);
  }

  @Property(seed = "3", tries = 2000)
  void aMutatedCaseIsReadOrCleanlyRefused(@ForAll Random random) {
    String alphabet = "[](){};:,.'\"%=-^*/ \n019ex~";
    int at = random.nextInt(CASE.length());
    String rest =
        random.nextInt(10) == 0
            ? ""
            : CASE.substring(Math.min(CASE.length(), at + random.nextInt(4)));
    String text = CASE.substring(0, at) + alphabet.charAt(random.nextInt(alphabet.length())) + rest;
    try {
      assertThat(MatpowerReader.parse(text, "tiny.m").elements().toString())
          .as(text)
          .doesNotContain("NaN");
    } catch (BadInput e) {
      assertThat(e).hasMessageStartingWith("tiny.m");
    }
  }

  /** The references come from a Newton power flow on the same public cases. */
  @ParameterizedTest
  @ValueSource(
      strings = {"case4_dist", "case18", "case33bw", "case69", "case85", "case118zh", "case141"})
  void agreesWithTheReference(String name) throws IOException {
    FlowSolution solution =
        solve(FeederFiles.read(Shared.file("conformance/public/matpower/" + name + ".m")));
    List<String> rows = Files.readAllLines(Shared.file("conformance/expected/" + name + ".csv"));
    assertThat(solution.flow().nodes().count()).isEqualTo(rows.size() - 1);
    for (String row : rows.subList(1, rows.size())) {
      String[] cells = row.split(",", -1);
      Complex expected = Complex.polar(Double.parseDouble(cells[2]), Double.parseDouble(cells[3]));
      assertThat(pu(solution, cells[0], Integer.parseInt(cells[1])).minus(expected).abs())
          .as(row)
          .isLessThan(1e-6);
    }
    Field totals =
        Field.of(TreeReader.read(Shared.file("conformance/index.json")), "", new Mistakes())
            .items()
            .stream()
            .filter(entry -> entry.key().equals(name))
            .findFirst()
            .orElseThrow();
    assertThat(solution.importKw() / totals.get("import_kw").asNumber()).isCloseTo(1, within(1e-5));
    assertThat(solution.importKvar() / totals.get("import_kvar").asNumber())
        .isCloseTo(1, within(1e-5));
    assertThat(solution.lossKw() / totals.get("loss_kw").asNumber()).isCloseTo(1, within(1e-5));
  }
}
