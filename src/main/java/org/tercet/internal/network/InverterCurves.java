package org.tercet.internal.network;

import org.jspecify.annotations.Nullable;

/**
 * How an inverter's output follows the voltage that it measures. Curves go by that voltage in per
 * unit. Powers are into the network, over all legs.
 *
 * @param keepsPowerFactor without a volt-var curve, whether the offered kvar falls with the kW
 */
public record InverterCurves(
    @Nullable VoltVar voltVar,
    @Nullable VoltWatt voltWatt,
    Capability capability,
    boolean keepsPowerFactor) {
  /** What is kept when kW and kvar together exceed the kVA. */
  public enum Priority {
    VARS,
    WATTS,
    POWER_FACTOR
  }

  /**
   * The kvar, as a share of the most that the inverter may give or absorb.
   *
   * @param ofHeadroom whether it is instead a share of what the kW leaves of the kVA
   */
  public record VoltVar(Curve curve, boolean ofHeadroom) {
    /** The kvar that a value of the curve asks for beside so many kW. */
    public double kvar(double share, double kw, Capability capability) {
      double most = share > 0 ? capability.maxKvar : capability.maxAbsorbedKvar;
      return Math.max(-1, Math.min(1, share)) * (ofHeadroom ? capability.leftBy(kw) : most);
    }
  }

  /**
   * The most kW, as a share of a base.
   *
   * @param baseKw 0 for the kW on offer
   * @param charging whether it limits the kW drawn rather than given
   */
  public record VoltWatt(Curve curve, double baseKw, boolean charging) {}

  /**
   * What the inverter can do.
   *
   * @param noVarsBelowKw below this output it gives no kvar
   * @param fullVarsAboveKw below this output its kvar limits fall in proportion
   * @param varsAtNight whether it gives kvar with no kW on offer
   */
  public record Capability(
      double kva,
      double maxKw,
      double maxKvar,
      double maxAbsorbedKvar,
      double noVarsBelowKw,
      double fullVarsAboveKw,
      boolean varsAtNight,
      Priority priority) {
    private double kvarLimit(double kw, double sign) {
      double size = Math.abs(kw);
      double limit = Math.min(kva, sign > 0 ? maxKvar : maxAbsorbedKvar);
      return size < noVarsBelowKw
          ? 0
          : size < fullVarsAboveKw ? limit * size / fullVarsAboveKw : limit;
    }

    private double leftBy(double other) {
      return Math.sqrt(Math.max(0, kva * kva - other * other));
    }
  }

  /** As grid codes state them: kvar as a share of the kVA, kW of the rated kW, and vars first. */
  public static InverterCurves of(
      @Nullable Curve voltVar, @Nullable Curve voltWatt, double kva, double ratedKw) {
    return new InverterCurves(
        voltVar == null ? null : new VoltVar(voltVar, false),
        voltWatt == null ? null : new VoltWatt(voltWatt, ratedKw, false),
        new Capability(kva, Double.POSITIVE_INFINITY, kva, kva, 0, 0, true, Priority.VARS),
        false);
  }

  /**
   * The kW and kvar at a voltage, given those that the inverter would deliver without its curves.
   *
   * @param roundingPu the width over which knees are rounded; 0 for the exact curves
   */
  public Complex output(double pu, double offeredKw, double offeredKvar, double roundingPu) {
    if (offeredKw == 0 && !capability.varsAtNight) {
      return Complex.ZERO;
    }
    double kw = Math.min(Math.abs(offeredKw), capability.maxKw);
    if (voltWatt != null && voltWatt.charging == offeredKw < 0) {
      double share = Math.max(0, Math.min(1, voltWatt.curve.at(pu, roundingPu)));
      kw =
          lesser(
              kw,
              share * (voltWatt.baseKw > 0 ? voltWatt.baseKw : Math.abs(offeredKw)),
              roundingPu);
    }
    Complex given;
    if (voltVar != null) {
      given =
          fitted(kw, voltVar.kvar(voltVar.curve.at(pu, roundingPu), kw, capability), roundingPu);
    } else if (keepsPowerFactor && offeredKvar != 0 && offeredKw != 0) {
      given = atPowerFactor(kw, offeredKvar / Math.abs(offeredKw), roundingPu);
    } else {
      given = fitted(kw, offeredKvar, roundingPu);
    }
    return new Complex(Math.copySign(given.re(), offeredKw), given.im());
  }

  /** The kW gives way until both fit, unless it comes first. */
  private Complex atPowerFactor(double wantedKw, double kvarPerKw, double roundingPu) {
    double limit = capability.kvarLimit(wantedKw, kvarPerKw);
    double onCircle = capability.kva / Math.sqrt(1 + kvarPerKw * kvarPerKw);
    double mostKw =
        switch (capability.priority) {
          case WATTS -> capability.kva;
          case VARS -> Math.max(onCircle, capability.leftBy(limit));
          case POWER_FACTOR ->
              wantedKw < Math.max(capability.noVarsBelowKw, capability.fullVarsAboveKw)
                  ? onCircle
                  : Math.min(onCircle, limit / Math.abs(kvarPerKw));
        };
    double kw = Math.min(wantedKw, mostKw);
    return fitted(kw, kw * kvarPerKw, roundingPu);
  }

  private Complex fitted(double kw, double wantedKvar, double roundingPu) {
    double kvar = Math.min(Math.abs(wantedKvar), capability.kvarLimit(kw, wantedKvar));
    double fittedKw = kw;
    switch (capability.priority) {
      case VARS -> fittedKw = lesser(kw, capability.leftBy(kvar), roundingPu);
      case WATTS -> {
        fittedKw = Math.min(kw, capability.kva);
        kvar = lesser(kvar, capability.leftBy(fittedKw), roundingPu);
      }
      case POWER_FACTOR -> {
        double share = Math.min(1, capability.kva / Math.sqrt(kw * kw + kvar * kvar));
        fittedKw *= share;
        kvar *= share;
      }
    }
    return new Complex(fittedKw, Math.copySign(kvar, wantedKvar));
  }

  /**
   * The lesser of two sizes, with the corner rounded where they differ by under a share of both.
   */
  private static double lesser(double one, double other, double share) {
    double width = share * (one + other);
    double inside = width - Math.abs(one - other);
    return Math.min(one, other) - (inside > 0 ? inside * inside / (4 * width) : 0);
  }
}
