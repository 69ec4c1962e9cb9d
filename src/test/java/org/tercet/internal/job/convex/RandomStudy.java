package org.tercet.internal.job.convex;

import java.util.Locale;
import java.util.Random;
import org.tercet.internal.study.StudyModel;

/** A seeded, balanced radial feeder with a mix of load models, devices, prices and terms. */
final class RandomStudy {
  private static final int PERIODS = 2;

  private final Random random;
  private final int buses;
  private final StringBuilder feeder = new StringBuilder();
  private final StringBuilder study = new StringBuilder();

  private RandomStudy(long seed) {
    random = new Random(seed);
    buses = 3 + random.nextInt(6);
  }

  static StudyModel of(long seed) {
    RandomStudy drawn = new RandomStudy(seed);
    drawn.addFeeder();
    drawn.addStudy();
    return Studies.read(drawn.feeder.toString(), drawn.study.toString());
  }

  private void addFeeder() {
    line(
        feeder,
        "New Circuit.r bus1=n0 basekv=12.47 pu=%.3f r1=%.3f x1=%.3f r0=1 x0=2",
        between(0.99, 1.03),
        between(0, 0.3),
        between(0.01, 1));
    int regulated = random.nextInt(2 * buses);
    for (int bus = 1; bus < buses; bus++) {
      int parent = random.nextInt(bus);
      if (bus == regulated) {
        line(
            feeder,
            "New Transformer.t buses=[n%d n%d] kvs=[12.47 12.47] kvas=[3000 3000] xhl=2 %%noloadloss=0.1",
            parent,
            bus);
        line(
            study,
            "regulators: [{name: t, range: [-3, 3], initial: 0, max_moves: 4, move_cost: 0.01}]");
      } else {
        line(
            feeder,
            "New Line.l%d bus1=n%d bus2=n%d r1=%.3f x1=%.3f r0=3 x0=5 c1=%.0f c0=0",
            bus,
            parent,
            bus,
            between(0.2, 2),
            between(0.2, 3),
            between(0, 500));
      }
      int model = new int[] {1, 1, 2, 3, 5}[random.nextInt(5)];
      // A motor's kvar jumps at the edge of its band, so its band stays clear of the limits.
      String band = model != 3 && random.nextBoolean() ? "" : "vminpu=0.7 vmaxpu=1.3";
      line(
          feeder,
          "New Load.d%d bus1=n%d kv=12.47 kw=%.0f kvar=%.0f model=%d %s",
          bus,
          bus,
          between(50, 500),
          between(-30, 200),
          model,
          band);
    }
    if (random.nextBoolean()) {
      line(feeder, "New Capacitor.c bus1=%s kv=12.47 kvar=900", bus());
      line(study, "capacitors: [{name: c, steps: 3, initial: 1}]");
    }
  }

  private void addStudy() {
    line(study, "periods: %d", PERIODS);
    line(
        study,
        "loads: {scale: [%.2f, %.2f]%s}",
        between(0.2, 1),
        between(0.5, 1.3),
        random.nextInt(4) == 0 ? ", shedding_cost: 0.4" : "");
    line(
        study,
        "grid: {price: [%.3f, %.3f], export_price: 0.02, emissions_kg_per_kwh: 0.4}",
        between(-0.04, 0.2),
        between(0.05, 0.3));
    line(
        study,
        "objective: {weights: {fuel: 1, purchase: 1, loss: %.2f, voltage: %d, emissions: 0.02}}",
        between(0, 0.2),
        300 * random.nextInt(2));
    line(
        study,
        "generators: [{name: g, bus: %s, min_kw: 100, max_kw: 600, kva: 700, startup_cost: 3, cost: {linear: %.2f}}]",
        bus(),
        between(0.05, 0.3));
    line(
        study,
        "storage: [{name: es, bus: %s, max_kw: 300, capacity_kwh: 600, efficiency: 0.93, soc: {final: free}}]",
        bus());
    line(
        study,
        "renewables: [{name: pv, bus: %s, max_kw: %.0f, available: [1, 0.2], curtailable: true}]",
        bus(),
        between(100, 5000));
  }

  private String bus() {
    return "n" + (1 + random.nextInt(buses - 1));
  }

  private double between(double low, double high) {
    return low + (high - low) * random.nextDouble();
  }

  private static void line(StringBuilder text, String format, Object... values) {
    text.append(String.format(Locale.ROOT, format, values)).append('\n');
  }
}
