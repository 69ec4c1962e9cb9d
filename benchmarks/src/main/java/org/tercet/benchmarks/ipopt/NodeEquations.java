package org.tercet.benchmarks.ipopt;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.Terminal;
import org.tercet.internal.powerflow.admittance.Nodes;
import org.tercet.internal.powerflow.solve.FlowSolution;

/**
 * One period's rectangular voltages, and Kirchhoff's current law at each node, in per unit. A
 * phasor is two variables or rows, the real part first. Ground is node -1 and has neither.
 */
final class NodeEquations {
  /** For one phase. */
  static final double BASE_KVA = 1000;

  private final Program program;
  private final Nodes nodes;
  private final int firstVoltage;
  private final Expression[][] drawn;

  NodeEquations(Program program, FlowSolution start) {
    this.program = program;
    nodes = start.flow().nodes();
    firstVoltage = program.variables.size();
    drawn = new Expression[nodes.count()][];
    for (int node = 0; node < nodes.count(); node++) {
      phasor(start.volts(node).times(1 / nodes.baseVolts(node)));
      drawn[node] = equation();
    }
  }

  int phasor(Complex start) {
    int real = program.freeVariable(start.re());
    program.freeVariable(start.im());
    return real;
  }

  Expression[] equation() {
    return new Expression[] {program.equalToZero(), program.equalToZero()};
  }

  static void add(Expression[] equation, Complex factor, int phasor) {
    equation[0].add(factor.re(), phasor).add(-factor.im(), phasor + 1);
    equation[1].add(factor.im(), phasor).add(factor.re(), phasor + 1);
  }

  /** Adds the real part of one phasor times the other's conjugate. */
  static void addPower(Expression sum, double factor, int phasor, int other) {
    sum.add(factor, phasor, other).add(factor, phasor + 1, other + 1);
  }

  int node(String bus, int number) {
    return number == 0 ? -1 : nodes.index(bus, number);
  }

  int node(Terminal terminal, int conductor) {
    return node(terminal.bus(), terminal.node(conductor));
  }

  int voltage(int node) {
    return firstVoltage + 2 * node;
  }

  double baseVolts(int node) {
    return nodes.baseVolts(node);
  }

  double baseOhms(int node) {
    return baseVolts(node) * baseVolts(node) / (1000 * BASE_KVA);
  }

  /** Draws a multiple of a phasor from a node. */
  void draw(int node, Complex factor, int phasor) {
    add(drawn[node], factor, phasor);
  }

  /**
   * Draws a fixed power between two nodes, each part times a function of the voltage's magnitude.
   */
  void drawPower(
      int from, int to, Complex power, UnaryOperator<Jet> kwShare, UnaryOperator<Jet> kvarShare) {
    drawCurrent(
        from,
        to,
        new int[0],
        (x, re, im) -> {
          Jet pu = re.squared().plus(im.squared()).power(0.5);
          return new Jet[] {
            kwShare.apply(pu).times(power.re()), kvarShare.apply(pu).times(power.im())
          };
        });
  }

  /** Injects a share of two variables, active and reactive power, between two nodes. */
  void injectPower(int from, int to, double share, int active, int reactive) {
    drawCurrent(
        from,
        to,
        new int[] {active, reactive},
        (x, re, im) -> new Jet[] {x[0].times(-share), x[1].times(-share)});
  }

  /** Active and reactive power, from a leg's own variables and the voltage across it. */
  private interface Power {
    Jet[] at(Jet[] own, Jet re, Jet im);
  }

  private void drawCurrent(int from, int to, int[] own, Power power) {
    int at = own.length;
    int[] ends = to < 0 ? new int[] {from} : new int[] {from, to};
    int[] variables = Arrays.copyOf(own, at + 2 * ends.length);
    for (int i = 0; i < 2 * ends.length; i++) {
      variables[at + i] = voltage(ends[i / 2]) + i % 2;
    }
    for (int i = 0; i < 2 * ends.length; i++) {
      boolean real = i % 2 == 0;
      double sign = i < 2 ? 1 : -1;
      drawn[ends[i / 2]][i % 2].add(
          x -> {
            Jet re = to < 0 ? x[at] : x[at].minus(x[at + 2]);
            Jet im = to < 0 ? x[at + 1] : x[at + 1].minus(x[at + 3]);
            Jet[] s = power.at(x, re, im);
            // I = conj(S / V)
            Jet part =
                real ? s[0].times(re).plus(s[1].times(im)) : s[0].times(im).minus(s[1].times(re));
            return part.times(re.squared().plus(im.squared()).power(-1)).times(sign);
          },
          variables);
    }
  }
}
