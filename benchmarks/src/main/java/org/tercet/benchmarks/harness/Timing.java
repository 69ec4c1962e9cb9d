package org.tercet.benchmarks.harness;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

/** Times work in this JVM once it is warm. */
public final class Timing {
  private Timing() {}

  public static double seconds(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e9;
  }

  /** The median time of a piece of work; see {@link #inTurn}. */
  public static double warmSeconds(double budgetSeconds, Runnable work) {
    return inTurn(budgetSeconds, work)[0];
  }

  /**
   * The median time of each piece of work. They run in turn, so a change in the machine's load
   * falls on all alike. The first half of the rounds, and at least one, only warms up.
   */
  public static double[] inTurn(double budgetSeconds, Runnable... works) {
    List<double[]> rounds = new ArrayList<>();
    for (double spent = 0; spent < budgetSeconds || rounds.size() < 2; ) {
      double[] round = new double[works.length];
      for (int i = 0; i < works.length; i++) {
        round[i] = seconds(works[i]);
        spent += round[i];
      }
      rounds.add(round);
    }
    List<double[]> warm = rounds.subList(rounds.size() / 2, rounds.size());
    double[] medians = new double[works.length];
    for (int i = 0; i < works.length; i++) {
      int work = i;
      medians[i] = percentile(50, warm.stream().mapToDouble(round -> round[work]).toArray());
    }
    return medians;
  }

  public static double percentile(double percent, double... values) {
    return StatUtils.percentile(values, percent);
  }
}
