package org.tercet.internal.job.capacity.hosting;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.job.capacity.StoppingLimit;
import org.tercet.internal.job.capacity.hosting.Plant.PlantProbe;
import org.tercet.internal.powerflow.Diverged;
import org.tercet.internal.powerflow.control.ControlBand;
import org.tercet.internal.powerflow.control.LocalControls;
import org.tercet.internal.powerflow.control.Settled;

/**
 * Raises a plant from zero until a limit stops it.
 *
 * <p>Under regulators the voltage is a sawtooth in the plant's size, so bisection could step over a
 * size that breaks a limit. The ramp therefore aims at whichever comes first, a limit or the edge
 * of a controller's deadband. At an edge it checks the limits both before and after the controls
 * act. Sensitivities give the first aim, and secants the later ones. Every size is an exact power
 * flow.
 *
 * <p>Controls that meet the whole plant at once may settle elsewhere than on the ramp. If any
 * moved, a second ramp therefore lets them meet each size from where they stand with no plant.
 */
final class PlantRamp {
  /** The answer is at most this share, or else this many kW, below the limit. */
  private static final double PRECISION = 1e-3;

  private static final double PRECISION_KW = 1e-4;

  /** Aims this far inside a limit, so that a good aim both holds and ends the search. */
  private static final double INSIDE = 0.4 * PRECISION;

  /**
   * A step adds at most this share of the short-circuit power, over which slopes are a fair guide.
   */
  private static final double STEP_SHARE = 0.1;

  /** Aims this far past a deadband, and accepts this far; a regulator's step is 0.00625 pu. */
  private static final double PAST_BAND_PU = 4e-4;

  private static final double FURTHEST_PAST_BAND_PU = 1.5e-3;

  /** A step shorter than this share of the size is accepted wherever it lands in a band. */
  private static final double SHORT_STEP = 0.01;

  /** After so many probes that did not halve the bracket, the next one bisects it. */
  private static final int MOST_SLOW_PROBES = 3;

  /** A size that fails, with its power flow if that had the present positions. */
  private record Overstep(double kw, StoppingLimit cause, @Nullable PlantProbe probe) {}

  private final Plant plant;
  private final double mostKw;
  private final double stepKw;

  /**
   * Whether the controls meet each size from their positions with no plant, and not from the last.
   */
  private final boolean atOnce;

  /** This size and all below it hold, and its controls are at rest. */
  private PlantProbe low;

  private @Nullable Overstep high;
  private List<ControlBand> deadbands;
  private RampSlopes slopes;

  /** A size that was too far past some action of the controls to go on from. */
  private double skippedKw = Double.POSITIVE_INFINITY;

  private boolean controlsMoved;

  PlantRamp(Plant plant, double mostKw) {
    this(plant, mostKw, false);
  }

  private PlantRamp(Plant plant, double mostKw, boolean atOnce) {
    this.atOnce = atOnce;
    this.plant = plant;
    this.mostKw = mostKw;
    stepKw = Math.max(PRECISION_KW, STEP_SHARE * plant.site.shortCircuitKva());
    low = plant.atZero();
    deadbands = plant.state.deadbands;
    slopes = RampSlopes.atZero(plant, low, PRECISION * Math.min(stepKw, Math.max(1, mostKw)));
  }

  /** Empty if the plant holds all the way up. */
  Optional<HostedPlant> stopped() {
    Optional<HostedPlant> ramped = rise().map(cause -> plant.hosted(low.kw(), cause));
    if (!controlsMoved) {
      return ramped;
    }
    PlantRamp sudden = new PlantRamp(plant, low.kw(), true);
    Optional<HostedPlant> switched =
        sudden.rise().map(cause -> plant.hosted(sudden.low.kw(), cause));
    return sudden.confirmedAtOnce().or(() -> switched).or(() -> ramped);
  }

  private Optional<StoppingLimit> rise() {
    boolean advanced = false;
    double halfBracketKw = Double.POSITIVE_INFINITY;
    int slowProbes = 0;
    while (low.kw() < mostKw) {
      int limit = slopes.firstLimit(low);
      double limitKw = slopes.kwAtLimit(low, limit);
      if (advanced
          && limitKw < mostKw
          && isClose(low.kw(), limitKw)
          && slopes.kwOutside(low, deadbands, 0) > limitKw) {
        return Optional.of(plant.name(limit));
      }
      if (high != null && isClose(low.kw(), high.kw())) {
        return Optional.of(high.cause());
      }
      double topKw = Math.min(skippedKw, high == null ? Double.POSITIVE_INFINITY : high.kw());
      if (topKw - low.kw() <= halfBracketKw || Double.isInfinite(topKw)) {
        halfBracketKw = (topKw - low.kw()) / 2;
        slowProbes = 0;
      }
      double kw = aim(limitKw);
      if (topKw == skippedKw && low.kw() >= (1 - SHORT_STEP) * skippedKw - PRECISION_KW) {
        kw = skippedKw;
      } else if (kw >= topKw || ++slowProbes > MOST_SLOW_PROBES) {
        kw = (low.kw() + topKw) / 2;
      }
      advanced = tryAt(kw);
    }
    return Optional.empty();
  }

  private double aim(double limitKw) {
    double kw =
        Math.min(
            limitKw >= mostKw ? mostKw : (1 - INSIDE) * limitKw,
            slopes.kwOutside(low, deadbands, PAST_BAND_PU));
    double leastKw = (1 + INSIDE) * low.kw() + PRECISION_KW / 2;
    return Math.min(Math.min(mostKw, low.kw() + Math.max(stepKw, low.kw())), Math.max(leastKw, kw));
  }

  private static boolean isClose(double belowKw, double aboveKw) {
    return aboveKw - belowKw <= Math.max(PRECISION_KW, PRECISION * belowKw);
  }

  /** Returns whether the ramp went on to this size. */
  private boolean tryAt(double kw) {
    try {
      PlantProbe above = high == null ? null : high.probe();
      PlantProbe nearest = above != null && above.kw() - kw < kw - low.kw() ? above : low;
      PlantProbe probe = plant.held(kw, nearest);
      boolean holds = probe.holds();
      slopes = RampSlopes.between(holds ? nearest : low, probe);
      if (!holds) {
        high = new Overstep(kw, plant.worstOf(probe), probe);
      }
      return holds && followControls(probe);
    } catch (Diverged diverged) {
      high = new Overstep(kw, StoppingLimit.of(diverged), null);
      return false;
    }
  }

  private boolean followControls(PlantProbe probe) {
    LocalControls controls = plant.state.feeder.controls();
    double pastPu =
        deadbands.stream().mapToDouble(band -> band.excessPu(probe.flow())).max().orElse(0);
    if (pastPu == 0 && controls.restless(probe.flow()).isEmpty()) {
      low = probe;
      skippedKw = probe.kw() < skippedKw ? skippedKw : Double.POSITIVE_INFINITY;
      return true;
    }
    // A threshold that was far away has no deadband yet, and is found by halving.
    boolean tooFar =
        pastPu > FURTHEST_PAST_BAND_PU || (pastPu == 0 && controls.restless(low.flow()).isEmpty());
    if (tooFar && low.kw() < (1 - SHORT_STEP) * probe.kw() - PRECISION_KW) {
      skippedKw = probe.kw();
      return false;
    }
    skippedKw = Double.POSITIVE_INFINITY;
    Settled settled =
        plant.settle(probe.kw(), (atOnce ? plant.state.base : probe.flow()).point(), probe.flow());
    boolean moved = !settled.solution().point().sharesPositionsWith(probe.flow().point());
    PlantProbe atRest = moved ? plant.settled(probe.kw(), settled) : probe;
    if (!atRest.holds()) {
      high = new Overstep(probe.kw(), plant.worstOf(atRest), null);
      return false;
    }
    low = atRest;
    deadbands = (atOnce ? settled.bands() : settled.deadbands()).get();
    high = moved ? null : high;
    controlsMoved |= moved;
    return true;
  }

  /**
   * Bands only estimate where the controls would settle elsewhere, so the last size is switched on
   * in full. If that breaks a limit, bisects for a size at which it does not.
   */
  private Optional<HostedPlant> confirmedAtOnce() {
    double belowKw = 0;
    double aboveKw = low.kw();
    Optional<StoppingLimit> cause = brokenAtOnce(aboveKw);
    // Such a size is most often just below, so the first steps are short.
    for (double backKw = SHORT_STEP * aboveKw;
        cause.isPresent() && !isClose(belowKw, aboveKw);
        backKw *= 2) {
      double kw = Math.max(aboveKw - backKw, (belowKw + aboveKw) / 2);
      Optional<StoppingLimit> here = brokenAtOnce(kw);
      if (here.isPresent()) {
        aboveKw = kw;
        cause = here;
      } else {
        belowKw = kw;
      }
    }
    return cause.isPresent() ? Optional.of(plant.hosted(belowKw, cause.get())) : Optional.empty();
  }

  private Optional<StoppingLimit> brokenAtOnce(double kw) {
    try {
      PlantProbe probe = plant.settled(kw, plant.settle(kw, plant.state.base.point(), low.flow()));
      return probe.holds() ? Optional.empty() : Optional.of(plant.worstOf(probe));
    } catch (Diverged diverged) {
      return Optional.of(StoppingLimit.of(diverged));
    }
  }
}
