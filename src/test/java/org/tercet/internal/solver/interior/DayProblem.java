package org.tercet.internal.solver.interior;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.solver.model.Problem;

/**
 * A made-up schedule shaped like a linearised optimal power flow, in kW, per unit and money: solar
 * inverters, batteries and generators on a line, with elastic voltage limits.
 */
final class DayProblem {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  final Problem problem = new Problem();
  final List<Integer> commitments = new ArrayList<>();
  private final Random random;
  private final double priceWeight;
  private final List<Integer> controls = new ArrayList<>();
  private final Linear[] previous;
  Linear fuel = Linear.ZERO;

  /** There are {@code size} generators, and seven times as many of each other device. */
  DayProblem(
      long seed, int periods, int size, double priceWeight, double voltageWeight, double penalty) {
    this.priceWeight = priceWeight;
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    previous = new Linear[8 * size];
    double[][] sensitivity = sensitivities(30 * size);
    double sag = 0.04 + 0.2 * random.nextDouble();
    for (int t = 0; t < periods; t++) {
      controls.clear();
      double price = priceWeight * (0.1 + 0.06 * Math.sin(t * Math.PI / 12 - 2));
      for (int unit = 0; unit < 7 * size; unit++) {
        addSolar(t, Math.max(0, -Math.cos(t * Math.PI / 12)));
        addBattery(t, unit, t == periods - 1);
      }
      for (int unit = 0; unit < size; unit++) {
        addGenerator(t, 7 * size + unit);
      }
      int[] variables = controls.stream().mapToInt(Integer::intValue).toArray();
      for (int k = 0; k < variables.length; k++) {
        problem.addCost(Linear.of(variables[k], -price * (1 - k % 2 + 0.02 * random.nextDouble())));
      }
      double drop = sag * (0.7 + 0.3 * Math.sin(t * Math.PI / 12 - 2));
      addVoltages(t, variables, sensitivity, drop, voltageWeight, penalty);
    }
    problem.addAtMost(fuel, 150.0 * size * periods);
  }

  /** The same problem with squares in place of the kVA circles, which any LP solver takes. */
  Problem withoutCones() {
    Problem plain = new Problem();
    for (int j = 0; j < problem.variableCount(); j++) {
      plain.addVariable(problem.stage(j), problem.lower(j), problem.upper(j));
      plain.addCost(Linear.of(j, problem.cost(j)));
    }
    problem.rows().forEach(row -> plain.addRow(row.lower(), row.expression(), row.upper()));
    return plain;
  }

  /** Each control raises a node's voltage by the length of line that they share. */
  private double[][] sensitivities(int count) {
    double[][] sensitivity = new double[count][count];
    for (int k = 0; k < count; k += 2) {
      double place = random.nextDouble();
      int phase = random.nextInt(3);
      for (int node = 0; node < count; node++) {
        double shared = Math.min(place, (node + 1.0) / count) * 4e-3 / count;
        sensitivity[node][k] = shared * (node % 3 == phase ? 1 : -0.3);
        sensitivity[node][k + 1] = shared * (node % 3 == phase ? 2 : 0.2 + 0.01 * place);
      }
    }
    return sensitivity;
  }

  private int addUnit(int t, double minKw, double maxKw, double kva) {
    int kw = problem.addVariable(t, minKw, maxKw);
    int kvar = problem.addVariable(t, -kva, kva);
    problem.addCone(Linear.constant(kva), Linear.of(kw), Linear.of(kvar));
    controls.add(kw);
    controls.add(kvar);
    return kw;
  }

  private void addSolar(int t, double sun) {
    addUnit(t, 0, sun < 1e-9 ? 0 : 150 * sun, 160);
  }

  private void addBattery(int t, int unit, boolean last) {
    Linear net = Linear.of(addUnit(t, -50, 50, 50));
    Linear charge = Linear.of(problem.addVariable(t, 0, 50));
    Linear discharge = Linear.of(problem.addVariable(t, 0, 50));
    Linear energy = Linear.of(problem.addVariable(t, last ? 100 : 20, last ? 100 : 200));
    problem.addEqual(net.plus(charge).minus(discharge), 0);
    Linear before = t == 0 ? Linear.constant(100) : previous[unit];
    problem.addEqual(
        before.plus(charge.times(0.95)).minus(discharge.times(1 / 0.95)).minus(energy), 0);
    previous[unit] = energy;
  }

  private void addGenerator(int t, int unit) {
    int kw = addUnit(t, 0, 400, 450);
    commitments.add(problem.addVariable(t, 0, 1));
    Linear on = Linear.of(commitments.get(commitments.size() - 1));
    Linear output = on.times(100);
    for (int block = 0; block < 3; block++) {
      Linear part = Linear.of(problem.addVariable(t, 0, 100));
      problem.addAtMost(part.minus(on.times(100)), 0);
      problem.addCost(part.times(priceWeight * (0.08 + 0.02 * block)));
      output = output.plus(part);
    }
    problem.addEqual(output.minus(Linear.of(kw)), 0);
    problem.addAtMost(Linear.of(kw + 1).minus(Linear.of(kw, 0.6)), 0);
    problem.addAtLeast(Linear.of(kw + 1).plus(Linear.of(kw, 0.6)), 0);
    Linear started = Linear.of(problem.addVariable(t, 0, 1));
    problem.addAtLeast(started.minus(on).plus(t == 0 ? Linear.ZERO : previous[unit]), 0);
    problem.addCost(on.times(12 * priceWeight).plus(started.times(5 * priceWeight)));
    previous[unit] = on;
    fuel = fuel.plus(Linear.of(kw));
  }

  private void addVoltages(
      int t, int[] variables, double[][] sensitivity, double drop, double weight, double penalty) {
    int count = variables.length;
    double[] hessian = new double[count * count];
    for (int node = 0; node < count; node++) {
      Linear deviation = Linear.of(variables, sensitivity[node], -drop * (node + 1) / count);
      problem.addCost(
          Linear.of(variables, sensitivity[node], 0).times(2 * weight * deviation.constant()));
      problem.addCost(Linear.constant(weight * deviation.constant() * deviation.constant()));
      for (int k = 0; k < hessian.length; k++) {
        hessian[k] += 2 * weight * sensitivity[node][k / count] * sensitivity[node][k % count];
      }
      if (node >= 2 * count / 3) {
        Linear slack = Linear.of(problem.addVariable(t, 0, INFINITY));
        problem.addCost(slack.times(penalty));
        int side = node % 5 == 0 ? -1 : 1;
        problem.addAtLeast(deviation.times(side).plus(slack), -0.02);
      }
    }
    if (weight > 0) {
      problem.addCurvature(variables, hessian, new double[count]);
    }
  }
}
