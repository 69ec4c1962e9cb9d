package org.tercet.internal.opf.subproblem;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.tercet.internal.arrays.Ints;
import org.tercet.internal.opf.evaluate.Evaluator;
import org.tercet.internal.powerflow.Quantity;
import org.tercet.internal.powerflow.QuantityWeights;
import org.tercet.internal.powerflow.control.ControlBand;
import org.tercet.internal.solver.mip.MipSolution;
import org.tercet.internal.solver.model.Interval;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.solver.model.Problem;

/** Keeps one period's controllers inside their bands, by rows that give way at a penalty. */
final class BandRows {
  private final List<Linear> readings;
  private final List<ControlBand> bands;
  private final List<QuantityWeights> slopes;
  private final Ints rows = new Ints();
  private final Ints slacks = new Ints();

  BandRows(List<ControlBand> bands, LinearisedPeriod model) {
    this.bands = bands;
    slopes = bands.stream().map(band -> band.slopes(model.flow)).toList();
    readings =
        IntStream.range(0, bands.size())
            .mapToObj(k -> model.sparsely(bands.get(k).readingPu(model.flow), slopes.get(k)))
            .toList();
  }

  void addTo(Problem problem, int period, double penalty) {
    for (int k = 0; k < bands.size(); k++) {
      Linear reading = readings.get(k).times(LimitRows.ROW_SCALE);
      for (int sign : new int[] {1, -1}) {
        int slack = problem.addVariable(period, 0, Double.POSITIVE_INFINITY);
        problem.addCost(Linear.of(slack, Evaluator.BAND_SHARE * penalty / LimitRows.ROW_SCALE));
        LimitRows.trunk(problem, slack);
        slacks.add(slack);
        reading = reading.plus(Linear.of(slack, sign));
      }
      Interval range = bands.get(k).rangePu();
      rows.add(
          problem.addRow(
              LimitRows.ROW_SCALE * range.low(), reading, LimitRows.ROW_SCALE * range.high()));
    }
  }

  double violationPu(double[] x) {
    return Evaluator.BAND_SHARE
        * Arrays.stream(slacks.toArray()).mapToDouble(slack -> x[slack]).sum()
        / LimitRows.ROW_SCALE;
  }

  /** Adds what the bands cost in a solution. */
  PeriodDuals addTo(PeriodDuals duals, MipSolution solution) {
    Map<Quantity, Double> costs = new LinkedHashMap<>(duals.limitCosts());
    double dearest = 0;
    for (int k = 0; k < bands.size(); k++) {
      double perPu = -LimitRows.ROW_SCALE * solution.rowDual(rows.get(k));
      dearest = Math.max(dearest, Math.abs(perPu));
      for (int i = 0; i < slopes.get(k).quantities.size(); i++) {
        costs.merge(
            slopes.get(k).quantities.get(i), perPu * slopes.get(k).factors.get(i), Double::sum);
      }
    }
    return new PeriodDuals(
        duals.importCost(), costs, duals.totalPerPu() + dearest / Evaluator.BAND_SHARE);
  }
}
