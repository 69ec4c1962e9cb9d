package org.tercet.powerflow;

import org.tercet.network.Complex;

/** The derivatives of one weighted sum of quantities, by anything that could be changed. */
public final class Gradient {
  private final Solution solution;
  private final Slopes slopes;
  private final double[] adjoint;
  private final double[] byControl;

  Gradient(Linearisation linearisation, double[] adjoint, double[] byControl) {
    solution = linearisation.solution;
    slopes = linearisation.slopes;
    this.adjoint = adjoint;
    this.byControl = byControl;
  }

  /** In the order of the linearisation's controls. */
  public double[] byControl() {
    return byControl.clone();
  }

  /** By a kW injected between a node and ground; 0 at a dead node. A load has the opposite sign. */
  public double byKwAt(int node) {
    return byPowerAt(node).re();
  }

  public double byKvarAt(int node) {
    return byPowerAt(node).im();
  }

  /** By the fraction of a load that is shed, whether or not that is among the controls. */
  public double byShed(int load) {
    return slopes.injection(new Control.Shed(load)).dot(adjoint);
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
