package org.tercet.internal.opf.equipment;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.tercet.internal.device.ModelBuilder;
import org.tercet.internal.objective.ObjectiveTerm;
import org.tercet.internal.solver.mip.MipSolution;
import org.tercet.internal.solver.model.Interval;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.solver.model.Problem;
import org.tercet.internal.study.DemandCharge;
import org.tercet.internal.study.Grid;

/**
 * What import adds to the objective: purchase and emissions, a line with a kink at zero and at the
 * end of each price block. Where the price falls, a binary says which side of the kink applies.
 * Either value of it overstates the cost at worst, so holding it never makes a problem infeasible.
 *
 * <p>A demand charge prices a variable that no import of its periods may exceed. Each period has
 * its own copy, equal to the one before, so that periods stay joined only to their neighbours.
 */
public final class ImportCost {
  private final double[] exportSlopes;
  private final List<List<Kink>> kinks = new ArrayList<>();
  private final List<PeakVariables> peaks = new ArrayList<>();

  /** By period, the kW of a charge's peak above that billed so far. */
  private record PeakVariables(DemandCharge charge, int[] aboveKw) {}

  /**
   * A change of the cost per kW.
   *
   * @param beyond the binary of a fall; -1 for a rise
   */
  private record Kink(double atKw, double rise, int beyond) {}

  ImportCost(ModelBuilder builder, Grid grid) {
    double perPrice = builder.weightedHours(ObjectiveTerm.PURCHASE);
    exportSlopes = new double[builder.study.periods()];
    for (int t = 0; t < exportSlopes.length; t++) {
      exportSlopes[t] = perPrice * grid.exportPrice().at(t);
      double emissions =
          builder.weightedHours(ObjectiveTerm.EMISSIONS) * grid.emissionsKgPerKwh().at(t);
      List<Kink> found = new ArrayList<>();
      double slope = exportSlopes[t];
      double fromKw = 0;
      for (Grid.PriceBlock block : grid.importBlocks()) {
        double next = perPrice * block.price().at(t) + emissions;
        if (next != slope) {
          found.add(
              new Kink(
                  fromKw, next - slope, next > slope ? -1 : builder.integer(t, 0, 1, (s, x) -> 1)));
        }
        slope = next;
        fromKw = block.upToKw();
      }
      kinks.add(found);
    }
    for (DemandCharge charge : grid.demandCharges()) {
      if (perPrice * charge.perKw() > 0) {
        addPeak(builder, charge);
      }
    }
  }

  private void addPeak(ModelBuilder builder, DemandCharge charge) {
    int[] counted = IntStream.range(0, builder.study.periods()).filter(charge::applies).toArray();
    if (counted.length == 0) {
      return;
    }
    int first = counted[0];
    int last = counted[counted.length - 1];
    int[] aboveKw = new int[last + 1];
    for (int t = first; t <= last; t++) {
      // A schedule does not say what is imported, and any one value holds the equipment's rows.
      aboveKw[t] = builder.variable(t, 0, Double.POSITIVE_INFINITY, (schedule, x) -> 0);
      builder.cost(
          ObjectiveTerm.PURCHASE, Linear.of(aboveKw[t], charge.perKw() / (last - first + 1)));
      if (t > first) {
        builder.problem.addEqual(Linear.of(aboveKw[t]).minus(Linear.of(aboveKw[t - 1])), 0);
      }
    }
    peaks.add(new PeakVariables(charge, aboveKw));
  }

  /** The objective's derivative by the import of a period. */
  public double slope(int period, double importKw) {
    double slope = exportSlopes[period];
    for (Kink kink : kinks.get(period)) {
      slope += importKw >= kink.atKw() ? kink.rise() : 0;
    }
    return slope;
  }

  /**
   * Charges for a period's import, whose variables must be bounded.
   *
   * @return the objective's derivative by the import, in a solution of the problem
   */
  public ToDoubleFunction<MipSolution> add(Problem problem, int period, Linear importKw) {
    problem.addCost(importKw.times(exportSlopes[period]));
    Interval range = Interval.of(problem, importKw);
    List<Integer> rows = new ArrayList<>();
    double certainSlope = exportSlopes[period];
    for (Kink kink : kinks.get(period)) {
      Linear past = importKw.plus(-kink.atKw());
      double mostPast = range.high() - kink.atKw();
      double mostShort = kink.atKw() - range.low();
      if (mostShort <= 0) {
        problem.addCost(past.times(kink.rise()));
        certainSlope += kink.rise();
      } else if (mostPast > 0 && kink.rise() > 0) {
        Linear charged = Linear.of(problem.addVariable(period, 0, Double.POSITIVE_INFINITY));
        rows.add(problem.addAtLeast(charged.minus(past), 0));
        problem.addCost(charged.times(kink.rise()));
      } else if (mostPast > 0) {
        Linear rebated = Linear.of(problem.addVariable(period, -2 * mostShort, 2 * mostPast));
        problem.addAtMost(rebated.minus(Linear.of(kink.beyond(), mostPast)), 0);
        rows.add(
            problem.addAtMost(
                rebated.minus(past).plus(Linear.of(kink.beyond(), mostShort)), mostShort));
        problem.addCost(rebated.times(kink.rise()));
      }
    }
    for (PeakVariables peak : peaks) {
      if (peak.charge().applies(period)) {
        rows.add(
            problem.addAtLeast(
                Linear.of(peak.aboveKw()[period]).minus(importKw), -peak.charge().peakSoFarKw()));
      }
    }
    double fixedPart = certainSlope;
    return solution -> fixedPart + rows.stream().mapToDouble(solution::rowDual).sum();
  }
}
