package org.tercet.internal.powerflow.admittance;

import org.tercet.internal.network.Generator;
import org.tercet.internal.network.Load;
import org.tercet.internal.network.LoadModel;
import org.tercet.internal.network.VoltageBand;

/**
 * How one part of a leg's power, its kW or its kvar, follows the leg's voltage u in per unit. It is
 * given as an admittance, in multiples of the one that draws the rated power at 1 pu.
 *
 * <p>Inside the band that is {@code impedance + current / u + power / u^(2 − exponent)}. Below the
 * band it is {@code below + belowOverU / u}, down to {@code lowPu}, and then 1. Above, it is
 * constant.
 */
public record VoltageDependence(
    LoadModel.Shares inside,
    double exponent,
    VoltageBand band,
    double below,
    double belowOverU,
    double above,
    double cutoffPu) {
  private static final LoadModel.Shares POWER = new LoadModel.Shares(0, 0, 1);
  private static final LoadModel.Shares CURRENT = new LoadModel.Shares(0, 1, 0);
  private static final LoadModel.Shares REACTANCE = new LoadModel.Shares(1, 0, 0);
  private static final double CUTOFF_STEEPNESS = 500;

  /** A smaller step of the admittance at an edge is rounding error. */
  private static final double NO_JUMP = 1e-9;

  static final VoltageDependence IMPEDANCE = mix(REACTANCE, 0, VoltageBand.UNLIMITED, 0);
  static final VoltageDependence CONSTANT_POWER = mix(POWER, 0, VoltageBand.UNLIMITED, 0);

  public static VoltageDependence ofKw(Load load) {
    return of(load.model(), load.band(), false);
  }

  public static VoltageDependence ofKvar(Load load) {
    return of(load.model(), load.band(), true);
  }

  public static VoltageDependence of(Generator generator, boolean reactive) {
    if (!(generator.model() instanceof Generator.BasicModel basic)) {
      return CONSTANT_POWER;
    }
    VoltageBand band = new VoltageBand(0, generator.band().minPu(), generator.band().maxPu());
    return switch (basic) {
      case CONSTANT_POWER -> impedanceOutside(band);
      case CONSTANT_IMPEDANCE -> IMPEDANCE;
      case FIXED_KVAR -> reactive ? ratedOutside(band) : impedanceOutside(band);
      case FIXED_REACTANCE -> reactive ? IMPEDANCE : impedanceOutside(band);
      case CURRENT_LIMITED ->
          new VoltageDependence(
              POWER,
              0,
              new VoltageBand(0, band.minPu(), Double.POSITIVE_INFINITY),
              0,
              1 / band.minPu(),
              0,
              0);
    };
  }

  private static VoltageDependence of(LoadModel model, VoltageBand band, boolean reactive) {
    if (model instanceof LoadModel.Zip zip) {
      return mix(reactive ? zip.kvar() : zip.kw(), 0, band, zip.cutoffPu());
    }
    if (model instanceof LoadModel.Exponential law) {
      return mix(POWER, reactive ? law.kvarExponent() : law.kwExponent(), band, 0);
    }
    return switch ((LoadModel.Basic) model) {
      case CONSTANT_POWER -> mix(POWER, 0, band, 0);
      case CONSTANT_IMPEDANCE -> IMPEDANCE;
      case CONSTANT_CURRENT -> mix(CURRENT, 0, band, 0);
      case MOTOR -> mix(POWER, reactive ? 2 : 0, band, 0);
      case FIXED_KVAR -> reactive ? ratedOutside(band) : impedanceOutside(band);
      case FIXED_REACTANCE -> reactive ? IMPEDANCE : impedanceOutside(band);
    };
  }

  /** The edges ignore the exponent, so an exponential load jumps there, as it does in OpenDSS. */
  private static VoltageDependence mix(
      LoadModel.Shares shares, double exponent, VoltageBand band, double cutoffPu) {
    double lowCurrent = (shares.impedance() + shares.current() + shares.power()) * band.lowPu();
    double edgeCurrent =
        shares.impedance() * band.minPu() + shares.current() + shares.power() / band.minPu();
    double slope = (edgeCurrent - lowCurrent) / (band.minPu() - band.lowPu());
    double max = band.maxPu() == 0 ? 1 : band.maxPu();
    double above = shares.impedance() + shares.current() / max + shares.power() / (max * max);
    return new VoltageDependence(
        shares, exponent, band, slope, lowCurrent - slope * band.lowPu(), above, cutoffPu);
  }

  private static VoltageDependence impedanceOutside(VoltageBand band) {
    double max = band.maxPu() == 0 ? 1 : band.maxPu();
    return new VoltageDependence(
        POWER, 0, band, 1 / (band.minPu() * band.minPu()), 0, 1 / (max * max), 0);
  }

  private static VoltageDependence ratedOutside(VoltageBand band) {
    return new VoltageDependence(POWER, 0, band, 1, 0, 1, 0);
  }

  public boolean isConstantPowerInBand() {
    return inside.power() == 1
        && inside.current() == 0
        && inside.impedance() == 0
        && exponent == 0
        && cutoffPu == 0;
  }

  /** The fraction of the rated admittance that minimises the sweep's correction currents. */
  double linearShare() {
    return inside.impedance() + inside.current() / 2 + inside.power() * exponent / 2;
  }

  /** Whether the power jumps at an edge of the band. */
  boolean jumps() {
    return Math.abs(jumpAtMin()) > NO_JUMP || Math.abs(jumpAtMax()) > NO_JUMP;
  }

  public double admittance(double u) {
    return admittance(u, 0);
  }

  /** With each jump spread over a ramp of the given width, just inside the band. */
  double admittance(double u, double rampPu) {
    if (u <= band.lowPu()) {
      return 1;
    }
    return cutoffPu > 0 ? uncut(u, rampPu) * connectedShare(u) : uncut(u, rampPu);
  }

  /** The derivative of the admittance by u. */
  double slope(double u, double rampPu) {
    if (u <= band.lowPu()) {
      return 0;
    }
    double slope = 0;
    if (u <= band.minPu()) {
      slope = -belowOverU / (u * u);
    } else if (u <= band.maxPu()) {
      double width = fitted(rampPu);
      slope = (powerTerm(u) * (exponent - 2) - inside.current() / u) / u;
      slope -= u - band.minPu() < width ? jumpAtMin() / width : 0;
      slope += band.maxPu() - u < width ? jumpAtMax() / width : 0;
    }
    if (cutoffPu <= 0) {
      return slope;
    }
    double share = connectedShare(u);
    return slope * share + uncut(u, rampPu) * 2 * CUTOFF_STEEPNESS * share * (1 - share);
  }

  private double uncut(double u, double rampPu) {
    if (u <= band.minPu()) {
      return below + belowOverU / u;
    }
    if (u > band.maxPu()) {
      return above;
    }
    double width = fitted(rampPu);
    double value = inBand(u);
    value += u - band.minPu() < width ? jumpAtMin() * (1 - (u - band.minPu()) / width) : 0;
    value += band.maxPu() - u < width ? jumpAtMax() * (1 - (band.maxPu() - u) / width) : 0;
    return value;
  }

  /** The two ramps may meet in a narrow band, but not overlap. */
  private double fitted(double rampPu) {
    return Math.min(rampPu, (band.maxPu() - band.minPu()) / 2);
  }

  /** The admittance just below the band, less that just inside it. */
  private double jumpAtMin() {
    double u = band.minPu();
    return u > band.lowPu() && u < band.maxPu() ? below + belowOverU / u - inBand(u) : 0;
  }

  private double jumpAtMax() {
    double u = band.maxPu();
    return Double.isFinite(u) && u > band.minPu() ? above - inBand(u) : 0;
  }

  private double inBand(double u) {
    return inside.impedance() + inside.current() / u + powerTerm(u);
  }

  private double powerTerm(double u) {
    return exponent == 0 ? inside.power() / (u * u) : inside.power() * Math.pow(u, exponent - 2);
  }

  private double connectedShare(double u) {
    return (1 + Math.tanh(CUTOFF_STEEPNESS * (u - cutoffPu))) / 2;
  }
}
