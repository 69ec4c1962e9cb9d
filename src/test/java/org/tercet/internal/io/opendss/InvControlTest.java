package org.tercet.internal.io.opendss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tercet.internal.powerflow.solve.FlowSolution;

class InvControlTest {
  private static final String FEEDER =
      """
      New Circuit.c basekv=12.47 pu=1.04 mvasc3=120 mvasc1=110
      New Line.a bus1=sourcebus bus2=b r1=0.45 x1=0.55 r0=0.9 x0=1.6 length=7
      New Load.one bus1=b.2 phases=1 kv=7.2 kw=250 kvar=80
      New XYCurve.vv npts=5 xarray=[0.92 0.98 1.02 1.08 1.5] yarray=[0.9 0 0 -0.9 -0.9]
      New XYCurve.vw npts=4 xarray=[0.5 1.04 1.1 1.5] yarray=[1 1 0.2 0.2]
      New XYCurve.ch npts=3 xarray=[0.9 1.02 1.5] yarray=[0.1 1 1]
      New XYCurve.wp npts=3 xarray=[0 0.5 1] yarray=[-1 -1 -0.9]
      New XYCurve.wv npts=3 xarray=[0 0.5 1] yarray=[0 0 -0.4]
      New PVSystem.p bus1=b kv=12.47 kva=3000 pmpp=2900 vmaxpu=1.3
      %s
      New InvControl.i vvc_curve1=vv voltwatt_curve=vw voltwattch_curve=ch wattpf_curve=wp wattvar_curve=wv %s
      """;

  /**
   * The imports are those of DSS C-API, with the control's tolerances at 1e-7 and its steps at 0.1.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      ~ irradiance=1; mode=voltvar; -2515.354; 825.221
      ~ irradiance=1; mode=voltvar refreactivepower=varmax; -2344.661; 1475.432
      ~ wattpriority=yes; mode=voltvar refreactivepower=varmax monvoltagecalc=max; -2508.779; 1020.374
      ~ kvarmaxabs=500; mode=voltvar refreactivepower=varmax monbus=[sourcebus.1.2] monbusesvbase=[12470]; -2519.674; 403.083
      ~ irradiance=0 varfollowinverter=yes; mode=voltvar; 255.516; 86.778
      ~ irradiance=0; mode=voltvar monvoltagecalc=2; 255.516; 86.779
      ~ irradiance=0.8; mode=voltwatt voltwattyaxis=pavailablepu; -1286.591; 121.976
      ~ pf=-0.9 %pmpp=70; mode=voltwatt voltwattyaxis=pctpmpppu monvoltagecalc=min; -1696.477; 1165.049
      ~ conn=delta; combimode=vv_vw voltwattyaxis=kvaratingpu; -2101.994; 1074.608
      ~ irradiance=0.9; mode=wattpf; -2228.064; 1352.839
      ~ irradiance=0.9; mode=wattvar refreactivepower=varmax; -2235.521; 1191.852
      New Storage.s bus1=b kwrated=3000 kwhrated=9000 %stored=50 state=charging|Disable PVSystem.p; combimode=vv_vw refreactivepower=varmax; 2483.852; 232.153
      """)
  void agreesWithOpenDss(String edit, String control, double kw, double kvar, @TempDir Path folder)
      throws IOException {
    Path master =
        Files.writeString(
            folder.resolve("f.dss"), FEEDER.formatted(edit.replace('|', '\n'), control));
    FlowSolution solution = Scripts.solve(OpenDssReader.read(master));
    assertThat(solution.importKw()).isCloseTo(kw, within(0.02));
    assertThat(solution.importKvar()).isCloseTo(kvar, within(0.02));
  }
}
