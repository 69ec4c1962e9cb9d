package org.tercet.internal.study;

import java.util.List;
import java.util.function.UnaryOperator;
import org.tercet.internal.time.LoadScale;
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

  /**
   * One load over time.
   *
   * @param followsScale whether {@link Demand#scale} multiplies the shape
   */
  public record LoadProfile(LoadScale shape, boolean followsScale) {}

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
            .map(p -> new LoadProfile(p.shape().mapSeries(change), p.followsScale()))
            .toList(),
        generators.stream().map(shape -> shape.mapSeries(change)).toList());
  }
}
