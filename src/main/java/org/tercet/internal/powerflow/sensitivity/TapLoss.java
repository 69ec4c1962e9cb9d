package org.tercet.internal.powerflow.sensitivity;

import org.tercet.internal.network.Complex;
import org.tercet.internal.powerflow.FlowParameter;
import org.tercet.internal.powerflow.Phasors;
import org.tercet.internal.powerflow.admittance.AdmittanceModel;
import org.tercet.internal.powerflow.admittance.TransformerStamp;
import org.tercet.internal.powerflow.factor.SparseVector;
import org.tercet.internal.powerflow.solve.FlowSolution;

/**
 * What a tap adds to the curvature of loss. It changes its winding's volts per turn by e, so the
 * transformer's loss has the form (dx + e)ᵀ G (dx + e). Without e, the step in voltage across it
 * would count as a huge drop.
 *
 * @param cross G e, weighted; empty for a parameter that is no tap
 * @param square eᵀ G e, weighted
 */
record TapLoss(SparseVector cross, double square) {
  static TapLoss of(Linearisation linearisation, int parameter, LossPrices lossPrices) {
    SparseVector cross = new SparseVector();
    if (!(linearisation.parameters().get(parameter) instanceof FlowParameter.TapPosition tap)) {
      return new TapLoss(cross, 0);
    }
    FlowSolution solution = linearisation.solution;
    TransformerStamp stamp = solution.flow().equations.circuit.transformers.get(tap.transformer());
    double[] coupling = stamp.couplingAt(solution.point());
    int n = stamp.unknowns.length;
    Complex[] e = new Complex[n];
    for (int i = 0; i < n; i++) {
      e[i] =
          Phasors.at(solution.state, stamp.unknowns[i])
              .times(stamp.shrinkPerStep(i, solution.point()));
    }
    double square = 0;
    AdmittanceModel circuit = solution.flow().equations.circuit;
    double weight =
        lossPrices.of(circuit.blockBus[circuit.blocks.firstBlock(stamp.unknowns)], stamp) / 1000;
    for (int i = 0; i < n; i++) {
      Complex sum = Complex.ZERO;
      for (int j = 0; j < n; j++) {
        sum = sum.plus(e[j].times(weight * coupling[2 * (i * n + j)]));
      }
      cross.add(stamp.unknowns[i], sum);
      square += sum.times(e[i].conjugate()).re();
    }
    return new TapLoss(cross, square);
  }
}
