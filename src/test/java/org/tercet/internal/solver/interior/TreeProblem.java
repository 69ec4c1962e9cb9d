package org.tercet.internal.solver.interior;

import java.util.Arrays;
import java.util.Random;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.solver.model.Problem;

/** The branch-flow relaxation of a made-up radial feeder, with batteries whose size is chosen. */
final class TreeProblem {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  final Problem problem = new Problem();
  private final int[] parent;
  private final double[] resistance;
  private final double[] load;

  TreeProblem(long seed, int periods, int buses) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    parent = new int[buses];
    resistance = new double[buses];
    load = new double[buses];
    for (int bus = 1; bus < buses; bus++) {
      parent[bus] = random.nextInt(4) == 0 ? random.nextInt(bus) : bus - 1;
      resistance[bus] = 0.2 / buses * Math.pow(10, -2 * random.nextDouble());
      load[bus] = random.nextInt(4) == 0 ? 0 : 2 * random.nextDouble() / buses;
    }
    Linear[] capacity = new Linear[buses];
    Linear[] energy = new Linear[buses];
    for (int bus = 10; bus < buses; bus += 10) {
      capacity[bus] = Linear.of(problem.addVariable(periods, 0, 1));
      problem.addCost(capacity[bus].times(periods * (1 + 3 * random.nextDouble())));
      energy[bus] = capacity[bus].times(0.5);
    }
    for (int t = 0; t < periods; t++) {
      Linear[] kw = new Linear[buses];
      Linear[] kvar = new Linear[buses];
      double level = 0.7 + 0.3 * Math.sin(t * Math.PI / 12) + 0.05 * random.nextDouble();
      Arrays.setAll(kw, bus -> Linear.constant(-level * load[bus]));
      Arrays.setAll(kvar, bus -> kw[bus].times(0.4));
      for (int bus = 10; bus < buses; bus += 10) {
        Linear p = free(t);
        Linear q = free(t);
        Linear stored = Linear.of(problem.addVariable(t, 0, INFINITY));
        problem.addCone(capacity[bus].times(0.25), p, q);
        problem.addAtMost(stored.minus(capacity[bus]), 0);
        problem.addEqual(stored.plus(p).minus(energy[bus]), 0);
        energy[bus] = stored;
        kw[bus] = kw[bus].plus(p);
        kvar[bus] = kvar[bus].plus(q);
      }
      addBranches(t, kw, kvar);
      problem.addCost(kw[0].times(-100 * level));
    }
  }

  private Linear free(int t) {
    return Linear.of(problem.addVariable(t, -INFINITY, INFINITY));
  }

  private void addBranches(int t, Linear[] kw, Linear[] kvar) {
    Linear[] squaredVoltage = new Linear[parent.length];
    Arrays.setAll(
        squaredVoltage,
        bus -> bus == 0 ? Linear.constant(1) : Linear.of(problem.addVariable(t, 0.64, 1.21)));
    for (int bus = parent.length - 1; bus > 0; bus--) {
      Linear p = free(t);
      Linear q = free(t);
      Linear current = Linear.of(problem.addVariable(t, 0, INFINITY));
      Linear sending = squaredVoltage[parent[bus]];
      double r = resistance[bus];
      problem.addEqual(kw[bus].plus(p).minus(current.times(r)), 0);
      problem.addEqual(kvar[bus].plus(q).minus(current.times(r)), 0);
      Linear drop = p.plus(q).times(2 * r).minus(current.times(2 * r * r));
      problem.addEqual(sending.minus(drop).minus(squaredVoltage[bus]), 0);
      problem.addCone(current.plus(sending), p.times(2), q.times(2), current.minus(sending));
      kw[parent[bus]] = kw[parent[bus]].minus(p);
      kvar[parent[bus]] = kvar[parent[bus]].minus(q);
    }
  }
}
