package org.tercet.benchmarks;

import org.tercet.internal.network.Network;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.powerflow.solve.PowerFlowSolver;

/** A day of plain power flows in Tercet, run as OpenDSS runs them: each from the one before. */
final class LoadDay {
  static final double TOLERANCE_PU = 1e-8;

  /** The winter weekday of the IEEE Reliability Test System. */
  static final double[] MULTIPLIERS = {
    0.67, 0.63, 0.60, 0.59, 0.59, 0.60, 0.74, 0.86, 0.95, 0.96, 0.96, 0.95, 0.95, 0.95, 0.93, 0.94,
    0.99, 1, 1, 0.96, 0.91, 0.83, 0.73, 0.63
  };

  private final PowerFlowSolver flow;
  private FlowSolution last;

  LoadDay(Network network) {
    flow = PowerFlowSolver.compile(network);
    last = flow.solve(flow.nominal());
  }

  /** Returns the iterations taken. */
  int solveAll() {
    int iterations = 0;
    for (double multiplier : MULTIPLIERS) {
      last = flow.solve(flow.nominal().withLoadMultiplier(multiplier), last, TOLERANCE_PU);
      iterations += last.iterations();
    }
    return iterations;
  }

  double importKw() {
    return last.importKw();
  }
}
