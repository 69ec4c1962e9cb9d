package org.tercet.benchmarks.harness;

/** Measures something and prints it with {@link Bench#table}. */
@FunctionalInterface
public interface Benchmark {
  void run(Bench bench) throws Exception;
}
