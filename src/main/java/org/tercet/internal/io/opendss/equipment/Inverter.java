package org.tercet.internal.io.opendss.equipment;

import org.jspecify.annotations.Nullable;
import org.tercet.internal.io.opendss.library.DssCurve;
import org.tercet.internal.io.opendss.script.Catalog;
import org.tercet.internal.io.opendss.script.Definition;
import org.tercet.internal.io.opendss.script.Value;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.Generator;
import org.tercet.internal.network.InverterCurves;

/**
 * The inverter of a PV system or battery: whether it runs, and how it shares its kVA between kW and
 * kvar.
 */
final class Inverter {
  double kva;
  boolean kvaGiven;
  boolean running = true;

  double cutInPercent;
  double cutOutPercent;

  private @Nullable DssCurve efficiency;
  private boolean byPowerFactor = true;
  private double powerFactor = 1;
  private double requestedKvar;
  private double maxKvar;
  private double maxAbsorbedKvar;
  private boolean maxGiven;
  private boolean maxAbsorbedGiven;
  private double noVarsBelowPercent;
  private double fullVarsAbovePercent;
  private boolean varsFollowInverter;
  private boolean wattsFirst;
  private boolean powerFactorFirst;

  Inverter(double kva, double cutPercent) {
    this.kva = kva;
    maxKvar = kva;
    maxAbsorbedKvar = kva;
    cutInPercent = cutPercent;
    cutOutPercent = cutPercent;
  }

  void set(String property, Value value, Catalog catalog) {
    switch (property) {
      case "kva" -> {
        kva = value.positive();
        kvaGiven = true;
        maxKvar = maxGiven ? maxKvar : kva;
        maxAbsorbedKvar = maxGiven || maxAbsorbedGiven ? maxAbsorbedKvar : kva;
      }
      case "pf" -> {
        powerFactor = value.powerFactor();
        byPowerFactor = true;
      }
      case "kvar" -> {
        requestedKvar = value.number();
        byPowerFactor = false;
      }
      case "kvarmax", "kvarlimit" -> {
        maxKvar = Math.abs(value.number());
        maxGiven = true;
        maxAbsorbedKvar = maxAbsorbedGiven ? maxAbsorbedKvar : maxKvar;
      }
      case "kvarmaxabs" -> {
        maxAbsorbedKvar = Math.abs(value.number());
        maxAbsorbedGiven = true;
      }
      case "%cutin" -> cutInPercent = value.number();
      case "%cutout" -> cutOutPercent = value.number();
      case "%pminnovars" -> noVarsBelowPercent = value.number();
      case "%pminkvarmax" -> fullVarsAbovePercent = value.number();
      case "effcurve" -> efficiency = catalog.optional("xycurve", value, DssCurve.class);
      case "varfollowinverter" -> varsFollowInverter = value.yes();
      case "wattpriority" -> wattsFirst = value.yes();
      case "pfpriority" -> powerFactorFirst = value.yes();

      default -> {}
    }
  }

  /** What "like" copies, which leaves out a set kvar and the priorities. */
  void copy(Inverter other) {
    kva = other.kva;

    cutInPercent = other.cutInPercent;
    cutOutPercent = other.cutOutPercent;
    efficiency = other.efficiency;
    powerFactor = other.powerFactor;
    maxKvar = other.maxKvar;
    maxAbsorbedKvar = other.maxAbsorbedKvar;
    maxGiven = other.maxGiven;
    maxAbsorbedGiven = other.maxAbsorbedGiven;
    noVarsBelowPercent = other.noVarsBelowPercent;
    fullVarsAbovePercent = other.fullVarsAbovePercent;
    varsFollowInverter = other.varsFollowInverter;
  }

  double efficiencyAt(double directKw) {
    return efficiency == null ? 1 : efficiency.at(directKw / kva);
  }

  /** The cut-out power if the inverter is running, and the cut-in power if not. */
  double thresholdKw(boolean runs) {
    return (runs ? cutOutPercent : cutInPercent) * kva / 100;
  }

  static Generator.GeneratorModel behaviour(int model, boolean limitsCurrent, Definition owner) {
    return switch (model) {
      case 1 ->
          limitsCurrent
              ? Generator.BasicModel.CURRENT_LIMITED
              : Generator.BasicModel.CONSTANT_POWER;
      case 2 -> Generator.BasicModel.CONSTANT_IMPEDANCE;
      default -> throw owner.bad("has model=" + model + "; only models 1 and 2 are supported");
    };
  }

  /** The output in kW and kvar, given the available kW and the rating that thresholds refer to. */
  Complex output(double offeredKw, double ratedKw, boolean runs) {
    return output(offeredKw, wantedKvar(offeredKw), byPowerFactor, ratedKw, runs);
  }

  /**
   * As above, with the kvar that is wanted, and whether that comes from the inverter's own power
   * factor.
   */
  Complex output(
      double offeredKw, double wanted, boolean atOwnFactor, double ratedKw, boolean runs) {
    double kvar = wanted;
    double kw = offeredKw;
    double percent = 100 * Math.abs(kw) / ratedKw;
    double limit = wanted > 0 ? maxKvar : maxAbsorbedKvar;
    if (percent < noVarsBelowPercent || (!runs && varsFollowInverter)) {
      kvar = 0;
    } else if (percent < fullVarsAbovePercent) {
      kvar =
          Math.copySign(Math.min(Math.abs(wanted), limit * percent / fullVarsAbovePercent), wanted);
    } else if (Math.abs(wanted) > (atOwnFactor ? Math.min(maxKvar, maxAbsorbedKvar) : limit)) {
      // At a set power factor, OpenDSS clips to the limit for this sign, whichever was passed.
      kvar = Math.copySign(limit, wanted);
      kw = powerFactorFirst ? kw * kvar / wanted : kw;
    }
    if (kw * kw + kvar * kvar <= kva * kva) {
      return new Complex(kw, kvar);
    }
    if (powerFactorFirst) {
      return new Complex(offeredKw, wanted).times(kva / Math.hypot(offeredKw, wanted));
    }
    return wattsFirst
        ? keepingKw(Math.min(kw, kva), kvar)
        : new Complex(Math.signum(kw) * Math.sqrt(kva * kva - kvar * kvar), kvar);
  }

  boolean keepsPowerFactor() {
    return byPowerFactor;
  }

  /** The kvar, cut to what the kW leaves if that comes first. */
  double afterWatts(double kw, double kvar) {
    return wattsFirst && Math.hypot(kw, kvar) > kva
        ? keepingKw(Math.min(kw, kva), kvar).im()
        : kvar;
  }

  boolean hasBothPriorities() {
    return wattsFirst && powerFactorFirst;
  }

  /** Whether the kW or the power factor comes before the kvar. */
  boolean hasPriority() {
    return wattsFirst || powerFactorFirst;
  }

  /**
   * Its limits under a control. OpenDSS keeps a power factor first only under volt-watt alone, and
   * there the control's own cut of the kW puts a set kvar first.
   */
  InverterCurves.Capability capability(
      double maxKw, double ratedKw, boolean voltWattAlone, boolean idle) {
    InverterCurves.Priority priority =
        wattsFirst || idle ? InverterCurves.Priority.WATTS : InverterCurves.Priority.VARS;
    return new InverterCurves.Capability(
        kva,
        maxKw,
        maxKvar,
        maxAbsorbedKvar,
        idle ? 0 : ratedKw * noVarsBelowPercent / 100,
        idle ? 0 : ratedKw * fullVarsAbovePercent / 100,
        !varsFollowInverter,
        powerFactorFirst && voltWattAlone && !idle && (byPowerFactor || wattsFirst)
            ? InverterCurves.Priority.POWER_FACTOR
            : priority);
  }

  boolean isSilent() {
    return !running && varsFollowInverter;
  }

  /** An idle battery draws its losses whatever else is asked. */
  Complex idleOutput(double kw) {
    double kvar = isSilent() ? 0 : Math.max(-maxAbsorbedKvar, Math.min(maxKvar, wantedKvar(kw)));
    return kw * kw + kvar * kvar <= kva * kva ? new Complex(kw, kvar) : keepingKw(kw, kvar);
  }

  double wantedKvar(double kw) {
    return byPowerFactor ? kw * DssEquipment.kvarPerKw(powerFactor) : requestedKvar;
  }

  private Complex keepingKw(double kw, double kvar) {
    return new Complex(kw, Math.signum(kvar) * Math.sqrt(kva * kva - kw * kw));
  }
}
