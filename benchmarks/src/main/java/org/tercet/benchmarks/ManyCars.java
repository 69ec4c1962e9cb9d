package org.tercet.benchmarks;

import static org.tercet.benchmarks.harness.Figures.megabytes;
import static org.tercet.benchmarks.harness.Figures.objective;
import static org.tercet.benchmarks.harness.Figures.time;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.tercet.benchmarks.harness.Bench;
import org.tercet.benchmarks.harness.Benchmark;
import org.tercet.benchmarks.harness.Command.Run;
import org.tercet.benchmarks.harness.Goal;
import org.tercet.benchmarks.harness.Table;
import org.tercet.internal.input.Place;
import org.tercet.internal.io.feeder.FeederFiles;
import org.tercet.internal.network.Load;

/** A day of 500 cars at the homes of EPRI Ckt5, as a whole command. */
final class ManyCars implements Benchmark {
  private static final int CARS = 500;

  @Override
  public void run(Bench bench) throws Exception {
    Path feeder = bench.shared("studies/ckt5-smooth.dss");
    Path folder = bench.newFolder();
    List<Load> homes = FeederFiles.read(feeder, Place.NOWHERE).loads();
    Random random = new Random(1);
    List<String> chargers = new ArrayList<>(List.of("at_loads"));
    List<String> sessions = new ArrayList<>(List.of("vehicle,arrive,depart,kwh"));
    for (int car = 0; car < CARS; car++) {
      String home = homes.get(car * homes.size() / CARS).name();
      chargers.add(home);
      // Each is at home until the morning, and again from the evening.
      sessions.add(home + ",1," + random.nextInt(6, 10) + "," + random.nextInt(5, 21));
      sessions.add(home + "," + random.nextInt(16, 21) + ",25," + random.nextInt(5, 21));
    }
    Files.write(folder.resolve("chargers.csv"), chargers);
    Files.write(folder.resolve("sessions.csv"), sessions);
    Path study =
        Files.writeString(
            folder.resolve("cars.yaml"),
            """
        feeder: '%s'
        profiles: '%s'
        loads: {scale: load}
        grid: {price: price}
        limits: {voltage_pu: [0.95, 1.051]}
        vehicles:
          - {name: car, file: chargers.csv, max_kw: 7.2, efficiency: 0.92, sessions: sessions.csv}
        """
                .formatted(feeder, bench.shared("studies/homes-24.csv")));

    Run run = bench.tercet("solve", study).withJavaOptions("-Xmx2g").run();
    boolean served = !run.summary().toString().contains("kWh short of");

    Table table = bench.table("500 cars on Ckt5 over a day", "Figure", "Measured", "Goal");
    table.row("Status", run.status(), run.converged());
    table.row(
        "Sessions served", served ? "all" : "not all", new Goal("all", served).and(run.feasible()));
    table.row("Objective", objective(run.objective()), Goal.NONE);
    table.row("Peak memory", megabytes(run.peakBytes()), Goal.NONE);
    table.row(
        "Whole command",
        time(run.seconds()),
        Goal.underSeconds(30, run.seconds()).and(run.feasible()));
  }
}
