package org.tercet.internal.job.convex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tercet.internal.job.convex.Studies.LANE;
import static org.tercet.internal.job.convex.Studies.bound;
import static org.tercet.internal.job.convex.Studies.certified;
import static org.tercet.internal.job.convex.Studies.read;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tercet.internal.opf.Optimiser;
import org.tercet.internal.opf.search.OpfOptions;
import org.tercet.internal.result.Certificate;
import org.tercet.internal.result.Ending;
import org.tercet.internal.result.Result;

class CertificateTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "case33/montoya-c3",
        "case33/montoya-c4",
        "case33/mehrjerdi-loss",
        "case69/emissions-c3",
        "case69/emissions-c4"
      })
  void theDaysWithBatteriesAreProvenWithinAHundredthOfAPercent(String name) {
    Result result = certified(Studies.shipped(name));
    assertThat(bound(result).value()).isLessThanOrEqualTo(result.outcome().objective());
    assertThat(bound(result).gap().orElseThrow()).isLessThan(1e-4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          New Load.one bus1=b.2 phases=1 kv=7.2 kw=5 ; ; unbalanced: load.one has one phase
          New Line.c bus1=b bus2=c xmatrix=(2 | 1 2 | 0.5 1 2) ; ; unbalanced: line.c differs from phase to phase
          New Line.loop bus1=b bus2=s r1=1 x1=1 ; ; meshed
          New Line.twin bus1=a bus2=b r1=1 x1=1 ; ; meshed: line.twin
          New Vsource.two bus1=b basekv=12.47 r1=5 x1=5 ; ; more than one source
          Edit Load.b vminpu=0.99 ; ; load.b is not a constant power or impedance
          New Generator.pv bus1=b kv=12.47 kw=100 model=3 ; ; generator.pv holds its bus's voltage
          ; generators: [{name: g, bus: b, phases: a, max_kw: 10}] ; g is not on all three phases
          ; storage: [{name: es, bus: b, control: per-phase, max_kw: 30, capacity_kwh: 60}] ; es is controlled phase by phase
          """)
  void aStudyThatIsNotCoveredIsSolvedAndToldWhy(String feeder, String study, String reason) {
    String text =
        "grid: {price: 0.1}\nlimits: {voltage_pu: [0.9, 1.1]}\n" + (study == null ? "" : study);
    Result result = certified(read(LANE + (feeder == null ? "" : feeder), text));
    assertThat(result.ending()).isEqualTo(Ending.CONVERGED);
    assertThat(reason(result)).contains(reason);
  }

  @Test
  void anInfeasibleRelaxationProvesTheStudyInfeasible() {
    Result result = certified(read(LANE, "limits: {voltage_pu: [0.99, 1.05]}"));
    assertThat(result.ending()).isEqualTo(Ending.INFEASIBLE);
    assertThat(reason(result)).contains("proves that no schedule can");
  }

  @Test
  void thereIsNoBoundOnceTimeIsUp() {
    Result result = Optimiser.solve(Studies.shipped("case33/montoya-table8"), OpfOptions.DEFAULT);
    assertThat(reason(Convex.certify(result, OpfOptions.DEFAULT.withStop(() -> true))))
        .contains("time ran out");
  }

  private static String reason(Result result) {
    assertThat(result.certificate()).containsInstanceOf(Certificate.None.class);
    return ((Certificate.None) result.certificate().orElseThrow()).reason();
  }
}
