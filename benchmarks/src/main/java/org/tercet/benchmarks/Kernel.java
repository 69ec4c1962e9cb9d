package org.tercet.benchmarks;

import static org.tercet.benchmarks.harness.Figures.rounded;
import static org.tercet.benchmarks.harness.Figures.time;

import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.tercet.benchmarks.harness.Bench;
import org.tercet.benchmarks.harness.Benchmark;
import org.tercet.benchmarks.harness.Table;

/** Runs {@link KernelSteps} under JMH. */
final class Kernel implements Benchmark {
  @Override
  public void run(Bench bench) throws Exception {
    Options options =
        new OptionsBuilder()
            .include(KernelSteps.class.getName())
            .param("feeder", bench.shared(Inputs.IEEE8500).toString())
            .addProfiler(GCProfiler.class)
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT)
            .build();
    Table table =
        bench.table("Steps of the power flow on IEEE 8500, by JMH", "Step", "Time", "Allocated");
    for (RunResult result : new Runner(options).run()) {
      double bytes = result.getSecondaryResults().get("gc.alloc.rate.norm").getScore();
      table.row(
          "`" + result.getPrimaryResult().getLabel() + "`",
          time(result.getPrimaryResult().getScore()),
          rounded(bytes / 1e3) + " kB");
    }
  }
}
