package org.tercet.benchmarks;

import static org.tercet.benchmarks.harness.Figures.rounded;
import static org.tercet.benchmarks.harness.Figures.time;
import static org.tercet.benchmarks.harness.Figures.times;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import org.tercet.benchmarks.harness.Bench;
import org.tercet.benchmarks.harness.Benchmark;
import org.tercet.benchmarks.harness.Command.Run;
import org.tercet.benchmarks.harness.Goal;
import org.tercet.benchmarks.harness.Table;

/**
 * The hosting capacity of every bus of the IEEE 8500-node feeder, beside bisection in OpenDSS on a
 * sample of them. Both use one thread, fixed taps, and the same limits, tolerance and precision.
 * Tercet is timed as a whole command, and OpenDSS over its solves alone.
 */
final class HostingBesideOpenDss implements Benchmark {
  private static final int SAMPLED_BUSES = 40;
  private static final double MIN_PU = 0.9;
  private static final double MAX_PU = 1.06;
  private static final double MAX_KW = 100_000;
  private static final double TOLERANCE_PU = 1e-7;
  private static final double PRECISION = 1e-3;

  /** Near the median answer, so that few doublings are needed. */
  private static final double FIRST_KW = 64;

  /** Below this a node has no supply. */
  private static final double DEAD_PU = 0.3;

  @Override
  public void run(Bench bench) throws Exception {
    Path library = bench.openDssLibrary();
    Path feeder = bench.shared(Inputs.IEEE8500);
    Path study =
        Files.writeString(
            bench.newFolder().resolve("hosting.yaml"),
            "{feeder: '%s', limits: {voltage_pu: [%s, %s]}, hosting: {max_kw: %s}}"
                .formatted(feeder, MIN_PU, MAX_PU, MAX_KW));
    Run run = bench.tercet("hosting", study, "--threads", 1).run();
    List<String[]> rows =
        Files.readAllLines(run.results().resolve("hosting.csv")).stream()
            .skip(1)
            .map(line -> line.split(",", -1))
            .toList();
    int buses = rows.size() / 2;

    OpenDss peer = new OpenDss(library, feeder, TOLERANCE_PU);
    double sampleSeconds = 0;
    double worstShare = 0;
    for (int k = 0; k < SAMPLED_BUSES; k++) {
      int first = 2 * ((2 * k + 1) * buses / (2 * SAMPLED_BUSES));
      List<String> loads = addPlant(peer, rows.get(first)[0], rows.get(first)[1]);
      for (String[] row : rows.subList(first, first + 2)) {
        int sign = row[2].equals("load") ? 1 : -1;
        holds(peer, loads, 0);
        long start = System.nanoTime();
        double kw = largest(size -> holds(peer, loads, sign * size));
        sampleSeconds += (System.nanoTime() - start) / 1e9;
        worstShare = Math.max(worstShare, Math.abs(Double.parseDouble(row[3]) / kw - 1));
      }
      holds(peer, loads, 0);
    }

    double peerSeconds = sampleSeconds * buses / SAMPLED_BUSES;
    double ratio = peerSeconds / run.seconds();
    Goal agree = new Goal("within 1%", worstShare < 0.01);
    Table table =
        bench.table(
            "Hosting capacity of IEEE 8500 beside bisection in OpenDSS",
            "Figure",
            "Measured",
            "Goal");
    table.row("Tercet, all " + buses + " buses", time(run.seconds()), run.feasible());
    table.row("OpenDSS, " + SAMPLED_BUSES + " buses", time(sampleSeconds), Goal.NONE);
    table.row("OpenDSS, scaled to all", time(peerSeconds), Goal.NONE);
    table.row("Largest difference", rounded(100 * worstShare) + "%", agree);
    table.row(
        "Faster by", times(ratio), Goal.atLeastTimes(20, ratio).and(agree).and(run.feasible()));
  }

  /** A load on each of some phases, such as "ac". */
  private static List<String> addPlant(OpenDss peer, String bus, String phases) {
    List<String> loads = phases.chars().mapToObj(phase -> "plant_" + bus + (char) phase).toList();
    for (int p = 0; p < loads.size(); p++) {
      peer.addLoad(loads.get(p), bus, phases.charAt(p) - 'a' + 1);
    }
    return loads;
  }

  private static boolean holds(OpenDss peer, List<String> loads, double kw) {
    loads.forEach(load -> peer.setLoadKw(load, kw / loads.size()));
    double[] voltagesPu = peer.solveVoltagesPu();
    return voltagesPu.length > 0
        && Arrays.stream(voltagesPu).allMatch(pu -> pu < DEAD_PU || (pu >= MIN_PU && pu <= MAX_PU));
  }

  /** Doubles until a limit breaks, then bisects. */
  private static double largest(DoublePredicate holds) {
    double low = 0;
    double high = FIRST_KW;
    while (low < MAX_KW && holds.test(high)) {
      low = high;
      high = Math.min(MAX_KW, 2 * high);
    }
    while (high - low > PRECISION * Math.max(low, PRECISION)) {
      double middle = (low + high) / 2;
      if (holds.test(middle)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
