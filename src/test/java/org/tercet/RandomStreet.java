package org.tercet;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A seeded four-wire street with a side branch. Its homes h0, h1 and so on are the connections, and
 * a farm and a shop are the forecast.
 */
record RandomStreet(Path folder, int homes) {
  private static final int POLES = 6;

  /** The homes' export is played as the share of a plant this large. */
  private static final double PLANT_KW = 1000;

  static RandomStreet write(Path folder, int homes, long seed) throws IOException {
    Random random = new Random(seed);
    StringBuilder script =
        new StringBuilder(
            """
            set defaultbasefrequency=50
            new circuit.street basekv=11 pu=1.03 mvasc3=80 mvasc1=60
            new transformer.t buses=[sourcebus p0.1.2.3.4] conns=[delta wye] kvs=[11 0.4] kvas=[200 200] xhl=4
            new reactor.earth phases=1 bus1=p0.4 bus2=p0.0 r=1 x=0.01
            new linecode.c nphases=4 units=km cmatrix=[0|0 0|0 0 0|0 0 0 0]
            ~ rmatrix=[0.49|0.05 0.49|0.05 0.05 0.49|0.05 0.05 0.05 0.49]
            ~ xmatrix=[0.79|0.71 0.79|0.69 0.71 0.79|0.71 0.69 0.71 0.79]
            """);
    for (int pole = 1; pole <= POLES; pole++) {
      script.append(
          "new line.s%s phases=4 bus1=p%s.1.2.3.4 bus2=p%s.1.2.3.4 linecode=c length=%s units=m\n"
              .formatted(pole, pole == 5 ? 2 : pole - 1, pole, random.nextInt(40, 110)));
    }
    for (int home = 0; home < homes; home++) {
      script.append(
          "new load.h%s phases=1 bus1=p%s.%s.4 kv=0.23 kw=1 pf=1 vminpu=0.5 vmaxpu=1.5\n"
              .formatted(home, random.nextInt(1, POLES + 1), random.nextInt(1, 4)));
    }
    script.append(
        """
        new load.farm phases=1 bus1=p4.1.4 kv=0.23 kw=2 pf=0.9 vminpu=0.5 vmaxpu=1.5
        new load.shop phases=1 bus1=p6.2.4 kv=0.23 kw=1 pf=0.9 vminpu=0.5 vmaxpu=1.5
        set voltagebases=[11 0.4]
        calcvoltagebases
        """);
    Files.writeString(folder.resolve("street.dss"), script);
    return new RandomStreet(folder, homes);
  }

  /** The keys go under envelopes; the plant is an entry of renewables, or empty. */
  Envelopes envelopes(String limits, String plant, String keys) throws IOException {
    return Envelopes.of(
        study(
            "limits: {%s}\nrenewables: [%s]\nenvelopes: {connections: 'h*', max_export_kw: 20, max_import_kw: 20, %s}"
                .formatted(limits, plant, keys)));
  }

  /** Every mix in which each home is at one end of its envelope. */
  List<double[]> corners() {
    return IntStream.range(0, 1 << homes)
        .mapToObj(bits -> IntStream.range(0, homes).mapToDouble(h -> (bits >> h) & 1).toArray())
        .toList();
  }

  /**
   * Plays each mix as a period of an ordinary power flow, which shares no code with the search. A
   * home's share goes from 0 at its import limit to 1 at its export limit.
   */
  PowerFlow play(Envelopes envelopes, String plant, List<double[]> mixes) throws IOException {
    List<String> loads = new ArrayList<>();
    List<String> plants = new ArrayList<>(plant.isEmpty() ? List.of() : List.of(plant));
    for (int h = 0; h < homes; h++) {
      int home = h;
      Envelope limits = envelopes.get(1, "h" + home);
      List<Double> kw =
          mixes.stream()
              .map(mix -> mix[home] * limits.exportKw() - (1 - mix[home]) * limits.importKw())
              .toList();
      loads.add(
          "{name: h%s, scale: %s}"
              .formatted(home, kw.stream().map(each -> Math.max(0, -each)).toList()));
      plants.add(
          "{name: e%s, at_loads: h%s, max_kw: %s, available: %s}"
              .formatted(
                  home,
                  home,
                  PLANT_KW,
                  kw.stream().map(each -> Math.max(0, each) / PLANT_KW).toList()));
    }
    return study(
            "periods: %s\nloads: {each: %s}\nrenewables: %s".formatted(mixes.size(), loads, plants))
        .powerFlow();
  }

  private Study study(String keys) throws IOException {
    return Study.read(
        Files.writeString(folder.resolve("study.yaml"), "feeder: street.dss\n" + keys));
  }
}
