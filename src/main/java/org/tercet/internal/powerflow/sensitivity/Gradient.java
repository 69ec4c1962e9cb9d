package org.tercet.internal.powerflow.sensitivity;

import org.tercet.internal.network.Complex;
import org.tercet.internal.powerflow.FlowParameter;
import org.tercet.internal.powerflow.Phasors;
import org.tercet.internal.powerflow.solve.FlowSolution;

/** The derivatives of one weighted sum of quantities by parameters, injections and shedding. */
public final class Gradient {
  private final FlowSolution solution;
  private final PartialDerivatives derivatives;
  private final double[] adjoint;
  private final double[] byParameter;

  Gradient(Linearisation linearisation, double[] adjoint, double[] byParameter) {
    solution = linearisation.solution;
    derivatives = linearisation.derivatives;
    this.adjoint = adjoint;
    this.byParameter = byParameter;
  }

  /** In the order of the linearisation's parameters. */
  public double[] byParameter() {
    return byParameter.clone();
  }

  /** By a kW injected between a node and ground; 0 at a dead node. A load has the opposite sign. */
  public double byKwAt(int node) {
    return byPowerAt(node).re();
  }

  public double byKvarAt(int node) {
    return byPowerAt(node).im();
  }

  /** By the fraction of a load that is shed, whether or not that is among the parameters. */
  public double byShed(int load) {
    return derivatives.injection(new FlowParameter.ShedFraction(load)).dot(adjoint);
  }

  private Complex byPowerAt(int node) {
    Complex volts = solution.volts(node);
    if (volts.isZero() || !solution.flow().nodes().isEnergised(node)) {
      return Complex.ZERO;
    }
    Complex byCurrent = Phasors.at(adjoint, solution.flow().equations.circuit.nodeUnknown[node]);
    return byCurrent.over(volts).conjugate().times(1000);
  }
}
