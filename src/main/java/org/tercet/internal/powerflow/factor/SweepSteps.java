package org.tercet.internal.powerflow.factor;

import org.tercet.internal.arrays.Ints;

/**
 * One pass over the blocks, as a flat list of steps. Each step reads a few pairs of a vector and
 * adds a small matrix times them to a few others. Steps of one, two and three pairs are written
 * out, since loops that short cost more than their arithmetic.
 */
final class SweepSteps {
  private static final int END = -1;

  /** For each step: where its matrix starts, the count of inputs, the inputs, the outputs, END. */
  private final int[] steps;

  private final boolean clearsInputs;
  private final int widest;

  private SweepSteps(Ints steps, boolean clearsInputs, int widest) {
    this.steps = steps.toArray();
    this.clearsInputs = clearsInputs;
    this.widest = widest;
  }

  /**
   * From the leaves: a block's currents give its own part of the solution and its boundary's
   * currents.
   */
  static SweepSteps backward(Blocks blocks) {
    Ints steps = new Ints();
    for (int k = 0; k < blocks.count; k++) {
      steps.add(blocks.reduceAt[k]);
      steps.add(blocks.size(k) / 2);
      addOwn(blocks, k, steps);
      addOwn(blocks, k, steps);
      addBoundary(blocks, k, steps);
      steps.add(END);
    }
    return new SweepSteps(steps, true, blocks.widest);
  }

  /** From the source: a block's voltages follow those of its boundary. */
  static SweepSteps forward(Blocks blocks) {
    Ints steps = new Ints();
    for (int k = blocks.count - 1; k >= 0; k--) {
      steps.add(blocks.followAt[k]);
      steps.add(blocks.boundarySize(k) / 2);
      addBoundary(blocks, k, steps);
      addOwn(blocks, k, steps);
      steps.add(END);
    }
    return new SweepSteps(steps, false, blocks.widest);
  }

  void run(double[] matrices, double[] x) {
    double[] scratch = new double[widest];
    int step = 0;
    while (step < steps.length) {
      step =
          switch (steps[step + 1]) {
            case 1 -> onePair(step, matrices, x);
            case 2 -> twoPairs(step, matrices, x);
            case 3 -> threePairs(step, matrices, x);
            default -> anyPairs(step, matrices, x, scratch);
          };
    }
  }

  private int onePair(int step, double[] m, double[] x) {
    double a = take(x, steps[step + 2]);
    double b = take(x, steps[step + 2] + 1);
    int next = step + 3;
    for (int to = steps[next++], at = steps[step]; to != END; to = steps[next++], at += 4) {
      x[to] += dot(m, at, a, b);
      x[to + 1] += dot(m, at + 2, a, b);
    }
    return next;
  }

  private int twoPairs(int step, double[] m, double[] x) {
    double a = take(x, steps[step + 2]);
    double b = take(x, steps[step + 2] + 1);
    double c = take(x, steps[step + 3]);
    double d = take(x, steps[step + 3] + 1);
    int next = step + 4;
    for (int to = steps[next++], at = steps[step]; to != END; to = steps[next++], at += 8) {
      x[to] += dot(m, at, a, b) + dot(m, at + 2, c, d);
      x[to + 1] += dot(m, at + 4, a, b) + dot(m, at + 6, c, d);
    }
    return next;
  }

  private int threePairs(int step, double[] m, double[] x) {
    double a = take(x, steps[step + 2]);
    double b = take(x, steps[step + 2] + 1);
    double c = take(x, steps[step + 3]);
    double d = take(x, steps[step + 3] + 1);
    double e = take(x, steps[step + 4]);
    double f = take(x, steps[step + 4] + 1);
    int next = step + 5;
    for (int to = steps[next++], at = steps[step]; to != END; to = steps[next++], at += 12) {
      x[to] += dot(m, at, a, b) + dot(m, at + 2, c, d) + dot(m, at + 4, e, f);
      x[to + 1] += dot(m, at + 6, a, b) + dot(m, at + 8, c, d) + dot(m, at + 10, e, f);
    }
    return next;
  }

  private int anyPairs(int step, double[] m, double[] x, double[] inputs) {
    int count = 2 * steps[step + 1];
    for (int i = 0; i < count; i++) {
      inputs[i] = take(x, steps[step + 2 + i / 2] + i % 2);
    }
    int next = step + 2 + count / 2;
    for (int to = steps[next++], at = steps[step]; to != END; to = steps[next++], at += 2 * count) {
      double first = 0;
      double second = 0;
      for (int i = 0; i < count; i++) {
        first += m[at + i] * inputs[i];
        second += m[at + count + i] * inputs[i];
      }
      x[to] += first;
      x[to + 1] += second;
    }
    return next;
  }

  private double take(double[] x, int index) {
    double value = x[index];
    if (clearsInputs) {
      x[index] = 0;
    }
    return value;
  }

  private static double dot(double[] row, int at, double a, double b) {
    return row[at] * a + row[at + 1] * b;
  }

  private static void addOwn(Blocks blocks, int k, Ints steps) {
    for (int unknown = blocks.start[k]; unknown < blocks.start[k + 1]; unknown += 2) {
      steps.add(unknown);
    }
  }

  private static void addBoundary(Blocks blocks, int k, Ints steps) {
    for (int i = blocks.boundaryStart[k]; i < blocks.boundaryStart[k + 1]; i += 2) {
      steps.add(blocks.boundary[i]);
    }
  }
}
