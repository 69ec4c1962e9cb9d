package org.tercet.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/**
 * A seeded, unbalanced 12.47 kV feeder with a study. Whatever its size it has the same length of
 * trunk, the same load and the same total of device ratings, so only the size of the problem grows.
 *
 * @param sections each is a three-phase trunk bus and a single-phase lateral of three loaded buses
 * @param fleets each is a generator, three per-phase batteries and eight smart inverters
 */
record GeneratedFeeder(int sections, int periods, int fleets) {
  private static final double TRUNK_KM = 9;
  private static final double PEAK_KW = 4000;
  private static final int LATERAL_BUSES = 3;

  int nodes() {
    return 3 + sections * (3 + LATERAL_BUSES);
  }

  int devices() {
    return 12 * fleets;
  }

  /** Returns the study file. */
  Path write(Path folder) throws IOException {
    Files.write(folder.resolve("feeder.dss"), feeder());
    Files.write(folder.resolve("profiles.csv"), profiles());
    return Files.write(folder.resolve("study.yaml"), study());
  }

  private List<String> feeder() {
    Random random = new Random(1);
    List<String> lines = new ArrayList<>();
    add(lines, "New Circuit.generated bus1=t0 basekv=12.47 pu=1.03 mvasc3=500 mvasc1=500");
    add(lines, "New LineCode.trunk units=km r1=0.19 x1=0.39 r0=0.48 x0=1.2 c1=11 c0=5");
    add(lines, "New LineCode.lateral nphases=1 units=km rmatrix=[0.83] xmatrix=[0.84] cmatrix=[7]");
    for (int section = 1; section <= sections; section++) {
      add(
          lines,
          "New Line.t%d bus1=t%d bus2=t%d linecode=trunk length=%f units=km",
          section,
          section - 1,
          section,
          TRUNK_KM / sections);
      int phase = phase(section);
      String from = "t" + section;
      for (int i = 1; i <= LATERAL_BUSES; i++) {
        String bus = "l" + section + "_" + i;
        double kw =
            PEAK_KW / sections / LATERAL_BUSES * (0.5 + random.nextDouble()) * (1.2 - 0.1 * phase);
        add(
            lines,
            "New Line.%s bus1=%s.%d bus2=%s.%d linecode=lateral length=0.3 units=km",
            bus,
            from,
            phase,
            bus,
            phase);
        add(
            lines,
            "New Load.%s bus1=%s.%d phases=1 kv=7.2 kw=%f pf=0.92 model=%d",
            bus,
            bus,
            phase,
            kw,
            new int[] {1, 2, 5}[i - 1]);
        from = bus;
      }
    }
    add(lines, "Set VoltageBases=[12.47]");
    add(lines, "CalcVoltageBases");
    return lines;
  }

  /** Hours, with no two days alike. */
  private List<String> profiles() {
    Random random = new Random(2);
    List<String> lines = new ArrayList<>(List.of("load,price,solar"));
    for (int period = 0; period < periods; period++) {
      int hour = period % 24;
      double load =
          0.72 - 0.25 * Math.cos(2 * Math.PI * (hour - 4) / 24) + 0.05 * random.nextDouble();
      double price = 0.05 + 0.15 * Math.pow(load, 3) + 0.02 * random.nextDouble();
      double solar =
          Math.max(0, Math.sin(Math.PI * (hour - 6) / 12)) * (0.8 + 0.15 * random.nextDouble());
      add(lines, "%f,%f,%f", load, price, solar);
    }
    return lines;
  }

  private List<String> study() {
    List<String> lines = new ArrayList<>();
    add(
        lines,
        "format: 1\nfeeder: feeder.dss\nprofiles: profiles.csv\nloads: {scale: load}\ngrid: {price: price}");
    add(lines, "objective: {weights: {fuel: 1, purchase: 1, voltage: %f}}", 6000.0 / nodes());
    add(lines, "generators:");
    for (int i = 0; i < fleets; i++) {
      add(
          lines,
          "- {name: g%d, bus: t%d, min_kw: %f, max_kw: %f, kva: %f, startup_cost: %f, cost: {linear: 0.13}}",
          i,
          spread(i, fleets),
          100.0 / fleets,
          400.0 / fleets,
          450.0 / fleets,
          5.0 / fleets);
    }
    add(lines, "storage:");
    for (int i = 0; i < 3 * fleets; i++) {
      add(
          lines,
          "- {name: es%d, bus: t%d, control: per-phase, max_kw: %f, capacity_kwh: %f, efficiency: 0.95}",
          i,
          spread(i, 3 * fleets),
          300.0 / fleets,
          900.0 / fleets);
    }
    add(lines, "renewables:");
    for (int i = 0; i < 8 * fleets; i++) {
      add(
          lines,
          "- {name: pv%d, bus: l%d_%d, max_kw: %f, kva: %f, curtailable: true, available: solar}",
          i,
          spread(i, 8 * fleets),
          1 + i % LATERAL_BUSES,
          250.0 / fleets,
          270.0 / fleets);
    }
    return lines;
  }

  /** The section of one among several devices spaced evenly along the trunk. */
  private int spread(int index, int count) {
    return 1 + (int) ((index + 0.5) * sections / count);
  }

  private static int phase(int section) {
    return 1 + section % 3;
  }

  private static void add(List<String> lines, String format, Object... values) {
    lines.add(String.format(Locale.ROOT, format, values));
  }
}
