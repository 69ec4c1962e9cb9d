package org.tercet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Envelopes against every corner, played in an ordinary power flow. */
class EnvelopeSafetyTest {
  private static final String VOLTAGE = "voltage_pu: [0.94, 1.10]";

  /** A limit allows 1e-6 pu of rounding. */
  private static final double ROUNDING_PU = 2e-6;

  /** Envelopes leave at most 0.2% of a room of 0.1 pu, and a trim a little more. */
  private static final double UNUSED_PU = 5e-4;

  @TempDir Path dir;

  private static double excessPu(PowerFlow flow) {
    return Math.max(flow.maxVoltagePu() - 1.10, 0.94 - flow.minVoltagePu());
  }

  private static DoubleStream limitsKw(Envelopes envelopes) {
    return envelopes.all().stream()
        .flatMapToDouble(each -> DoubleStream.of(each.exportKw(), each.importKw()));
  }

  /** With 13 homes the search no longer tries every corner itself. */
  @ParameterizedTest
  @CsvSource({
    "equal,12,1",
    "max-min,12,2",
    "proportional-fair,12,3",
    "largest-sum,12,4",
    "equal,13,5",
    "max-min,13,6",
    "proportional-fair,13,7",
    "largest-sum,13,8"
  })
  void theWorstCornerJustHolds(String rule, int homes, long seed) throws IOException {
    RandomStreet street = RandomStreet.write(dir, homes, seed);
    Envelopes envelopes = street.envelopes(VOLTAGE, "", "rule: " + rule);
    assertThat(excessPu(street.play(envelopes, "", street.corners())))
        .isBetween(-UNUSED_PU, ROUNDING_PU);
  }

  @ParameterizedTest
  @ValueSource(strings = {"equal", "largest-sum"})
  void aCurrentLimitHoldsAtEveryCorner(String rule) throws IOException {
    RandomStreet street = RandomStreet.write(dir, 13, 9);
    Envelopes envelopes = street.envelopes(VOLTAGE + ", ampacity: {s1: 30}", "", "rule: " + rule);
    PowerFlow flow = street.play(envelopes, "", street.corners());
    double amps =
        IntStream.rangeClosed(1, flow.periods())
            .boxed()
            .flatMap(period -> flow.branches(period).stream())
            .filter(each -> each.branch().equals("line.s1"))
            .mapToDouble(ConductorFlow::amps)
            .max()
            .orElseThrow();
    assertThat(amps).isBetween(29.8, 30 * (1 + ROUNDING_PU));
    assertThat(envelopes.all()).extracting(Envelope::limit).contains("ampacity");
  }

  @ParameterizedTest
  @ValueSource(strings = {"equal", "proportional-fair"})
  void anUnbalanceLimitHoldsAtEveryCorner(String rule) throws IOException {
    RandomStreet street = RandomStreet.write(dir, 13, 10);
    Envelopes envelopes =
        street.envelopes(VOLTAGE + ", unbalance_percent: 0.7", "", "rule: " + rule);
    PowerFlow flow = street.play(envelopes, "", street.corners());
    double percent =
        IntStream.rangeClosed(1, flow.periods())
            .mapToDouble(period -> Collections.max(flow.unbalancePercent(period).values()))
            .max()
            .orElseThrow();
    assertThat(percent).isBetween(0.695, 0.7 + 100 * ROUNDING_PU);
  }

  @ParameterizedTest
  @ValueSource(strings = {"equal", "largest-sum"})
  void cornersAndMixesBetweenThemHoldWithInverterCurves(String rule) throws IOException {
    String plant =
        "{name: pv, at_loads: [farm, shop], max_kw: 6, kva: 6, available: 0.9, volt_var: ieee1547-b, volt_watt: ieee1547-b}";
    RandomStreet street = RandomStreet.write(dir, 9, 11);
    Envelopes envelopes = street.envelopes(VOLTAGE, plant, "rule: " + rule);
    List<double[]> mixes = new ArrayList<>(street.corners());
    Random random = new Random(1);
    Stream.generate(() -> random.doubles(street.homes()).toArray()).limit(300).forEach(mixes::add);
    assertThat(excessPu(street.play(envelopes, plant, mixes))).isBetween(-UNUSED_PU, ROUNDING_PU);
  }

  @Test
  void allAtLimitHoldsItsPromiseAndReportsTheWorstCorner() throws IOException {
    RandomStreet street = RandomStreet.write(dir, 13, 12);
    Envelopes envelopes = street.envelopes(VOLTAGE, "", "safe_for: all-at-limit");
    List<double[]> corners = street.corners();
    List<double[]> together = List.of(corners.get(0), corners.get(corners.size() - 1));
    assertThat(excessPu(street.play(envelopes, "", together))).isBetween(-UNUSED_PU, ROUNDING_PU);
    Violation worst = envelopes.worstMix().orElseThrow();
    assertThat(Math.abs(worst.value() - worst.bound()))
        .isGreaterThan(0.01)
        .isCloseTo(excessPu(street.play(envelopes, "", corners)), within(1e-5));
    assertThat(envelopes.summary()).contains("Another mix within these envelopes breaks a limit");
  }

  @ParameterizedTest
  @ValueSource(longs = {13, 14, 15})
  void eachRuleWinsByItsOwnMeasure(long seed) throws IOException {
    RandomStreet street = RandomStreet.write(dir, 20, seed);
    Envelopes equal = street.envelopes(VOLTAGE, "", "rule: equal");
    Envelopes maxMin = street.envelopes(VOLTAGE, "", "rule: max-min");
    Envelopes fair = street.envelopes(VOLTAGE, "", "rule: proportional-fair");
    Envelopes sum = street.envelopes(VOLTAGE, "", "rule: largest-sum");
    for (Envelopes other : List.of(equal, maxMin, fair, sum)) {
      assertThat(limitsKw(sum).sum()).isGreaterThanOrEqualTo(limitsKw(other).sum());
      assertThat(limitsKw(maxMin).min().orElseThrow())
          .isGreaterThanOrEqualTo(limitsKw(other).min().orElseThrow());
      assertThat(limitsKw(fair).map(Math::log).sum())
          .isGreaterThanOrEqualTo(limitsKw(other).map(Math::log).sum());
    }
  }

  /** The figures come from a search of corners in OpenDSS. */
  @ParameterizedTest
  @CsvSource({
    "conformance/cases/european-lv.dss,1.2115,2.5355",
    "studies/four-wire.dss,1.5101,2.1377"
  })
  void equalLimitsAgreeWithOpenDss(String file, double anyKw, double togetherKw) {
    StudyBuilder study = Study.builder(Feeder.read(Shared.file(file))).voltageLimitsPu(0.94, 1.10);
    EnvelopeSpec all = EnvelopeSpec.of(10, 10, "*");
    assertThat(limitsKw(Envelopes.of(study.envelopes(all).build())).boxed())
        .allSatisfy(kw -> assertThat(kw).isCloseTo(anyKw, withinPercentage(0.1)));
    assertThat(
            limitsKw(Envelopes.of(study.envelopes(all.safeOnlyWithAllAtLimit()).build())).boxed())
        .allSatisfy(kw -> assertThat(kw).isCloseTo(togetherKw, withinPercentage(0.1)));
  }

  /** An interior point on the same rows reached a geometric mean of 2.3583 kW, safe in OpenDSS. */
  @Test
  void aTrimDoesNotEndTheSearchWhileRowsStillLoosen() {
    Study study =
        Study.builder(Feeder.read(Shared.file("studies/four-wire.dss")))
            .voltageLimitsPu(0.94, 1.10)
            .envelopes(EnvelopeSpec.of(10, 10, "*").rule(EnvelopeSpec.Rule.PROPORTIONAL_FAIR))
            .build();
    assertThat(Math.exp(limitsKw(Envelopes.of(study)).map(Math::log).average().orElseThrow()))
        .isCloseTo(2.3583, withinPercentage(0.2));
  }
}
