package org.tercet.internal.job.capacity.hosting;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.tercet.internal.job.capacity.hosting.Plant.PlantProbe;
import org.tercet.internal.powerflow.Quantity;
import org.tercet.internal.powerflow.QuantityWeights;
import org.tercet.internal.powerflow.control.ControlBand;

/**
 * How the limits' excesses and the controllers' readings grow with a plant, in pu a kW, while taps
 * and capacitors are held.
 */
record RampSlopes(double[] ofExcesses, ToDoubleFunction<ControlBand> ofReading) {
  /** From the sensitivities with nothing added, over a short step. */
  static RampSlopes atZero(Plant plant, PlantProbe zero, double stepKw) {
    ToDoubleFunction<Quantity> changes = plant.changes(stepKw);
    return new RampSlopes(
        perKw(zero.excessesPu(), plant.predictedPu(changes), stepKw),
        band -> {
          QuantityWeights weights = band.slopes(zero.flow());
          return IntStream.range(0, weights.quantities.size())
                  .mapToDouble(
                      i ->
                          weights.factors.get(i) * changes.applyAsDouble(weights.quantities.get(i)))
                  .sum()
              / stepKw;
        });
  }

  /** From two exact power flows with the same positions. */
  static RampSlopes between(PlantProbe from, PlantProbe to) {
    double stepKw = to.kw() - from.kw();
    return new RampSlopes(
        perKw(from.excessesPu(), to.excessesPu(), stepKw),
        band -> (band.readingPu(to.flow()) - band.readingPu(from.flow())) / stepKw);
  }

  /** The limit that a growing plant meets first; -1 if it meets none. */
  int firstLimit(PlantProbe from) {
    int first = -1;
    double leastKw = Double.POSITIVE_INFINITY;
    for (int limit = 0; limit < ofExcesses.length; limit++) {
      if (ofExcesses[limit] > 0 && -from.excessesPu()[limit] < leastKw * ofExcesses[limit]) {
        first = limit;
        leastKw = -from.excessesPu()[limit] / ofExcesses[limit];
      }
    }
    return first;
  }

  /** The size at which a limit is met. */
  double kwAtLimit(PlantProbe from, int limit) {
    return limit < 0
        ? Double.POSITIVE_INFINITY
        : from.kw() - from.excessesPu()[limit] / ofExcesses[limit];
  }

  /** The size at which the first reading is so far outside its band. */
  double kwOutside(PlantProbe from, List<ControlBand> bands, double beyondPu) {
    double leastKw = Double.POSITIVE_INFINITY;
    for (ControlBand band : bands) {
      double slope = ofReading.applyAsDouble(band);
      if (slope != 0) {
        double edgePu =
            slope > 0 ? band.rangePu().high() + beyondPu : band.rangePu().low() - beyondPu;
        leastKw = Math.min(leastKw, from.kw() + (edgePu - band.readingPu(from.flow())) / slope);
      }
    }
    return leastKw;
  }

  private static double[] perKw(double[] from, double[] to, double stepKw) {
    double[] slopes = new double[from.length];
    for (int i = 0; i < slopes.length; i++) {
      slopes[i] = (to[i] - from[i]) / stepKw;
    }
    return slopes;
  }
}
