package org.tercet.internal.study;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.tercet.internal.time.TimeSeries;

/**
 * How the feeder's own loads and generators vary. The multipliers are complete: a load's status,
 * its shape and the feeder's load multiplier are already in them.
 *
 * @param scale acts as OpenDSS's {@code loadmult}
 * @param loads one for each load of the study's network, in its order
 * @param generators one for each generator, PV system and battery left in the study's network
 */
public record Demand(TimeSeries scale, List<LoadProfile> loads, List<LoadScale> generators) {
  /** Multipliers of an element's kW and kvar. */
  public record LoadScale(TimeSeries kw, TimeSeries kvar) {
    public static final LoadScale FLAT = new LoadScale(TimeSeries.ONE, TimeSeries.ONE);

    LoadScale mapSeries(UnaryOperator<TimeSeries> change) {
      return new LoadScale(change.apply(kw), change.apply(kvar));
    }
  }

  /**
   * One load over time.
   *
   * @param followsScale whether {@link Demand#scale} multiplies the shape
   * @param sheddingCost per kWh; empty when the load may not be shed
   */
  public record LoadProfile(LoadScale shape, boolean followsScale, OptionalDouble sheddingCost) {}

  public Demand {
    loads = List.copyOf(loads);
    generators = List.copyOf(generators);
  }

  public double kwMultiplier(int load, int period) {
    LoadProfile profile = loads.get(load);
    return profile.shape().kw().at(period) * (profile.followsScale() ? scale.at(period) : 1);
  }

  /** Load models with fixed kvar ignore this, as they ignore {@code loadmult}. */
  public double kvarMultiplier(int load, int period) {
    LoadProfile profile = loads.get(load);
    return profile.shape().kvar().at(period) * (profile.followsScale() ? scale.at(period) : 1);
  }

  Demand mapSeries(UnaryOperator<TimeSeries> change) {
    return new Demand(
        change.apply(scale),
        loads.stream()
            .map(
                p ->
                    new LoadProfile(
                        p.shape().mapSeries(change), p.followsScale(), p.sheddingCost()))
            .toList(),
        generators.stream().map(shape -> shape.mapSeries(change)).toList());
  }
}
