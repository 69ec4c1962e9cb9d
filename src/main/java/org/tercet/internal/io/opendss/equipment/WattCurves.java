package org.tercet.internal.io.opendss.equipment;

import org.tercet.internal.io.opendss.library.DssCurve;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.Curve;
import org.tercet.internal.network.InverterCurves;

/** An InvControl's curves that go by a PV system's own output, and so need no power flow. */
final class WattCurves {
  /** Enough for a kvar base that depends on the kW to settle. */
  private static final int ROUNDS = 100;

  private final DssInvControl control;
  private final Inverter inverter;
  private final double peakKw;

  /** The share of the peak that %Pmpp allows. OpenDSS also scales the curves' input by it. */
  private final double allowed;

  WattCurves(DssInvControl control, Inverter inverter, double peakKw, double allowed) {
    this.control = control;
    this.inverter = inverter;
    this.peakKw = peakKw;
    this.allowed = allowed;
  }

  /** The output when the power factor follows the available kW, as a share of the peak. */
  Complex byPowerFactor(DssCurve curve, double availableKw, boolean runs) {
    if (inverter.hasBothPriorities()) {
      control.remark(
          "puts the kW first where an inverter has both WattPriority and PFPriority; at the kVA limit OpenDSS may keep the power factor");
    }
    double factor = Math.max(-1, Math.min(1, curve.at(availableKw * allowed / peakKw)));
    double kw = Math.min(availableKw, peakKw * allowed);
    double kvar =
        factor == 0
            ? 0
            : (inverter.hasPriority() ? kw : availableKw * allowed)
                * DssEquipment.kvarPerKw(factor);
    return inverter.output(kw, inverter.afterWatts(kw, kvar), false, peakKw, runs);
  }

  /** The output when the kvar follows the available kW. */
  Complex byVars(InverterCurves.VoltVar vars, double availableKw, boolean runs) {
    Complex output = inverter.output(Math.min(availableKw, peakKw * allowed), peakKw, runs);
    for (int round = 0; round < (vars.ofHeadroom() ? ROUNDS : 1); round++) {
      Complex wanted = wanted(vars, availableKw * allowed, output.re());
      output =
          inverter.output(Math.min(availableKw, wanted.re()), wanted.im(), false, peakKw, runs);
    }
    return output;
  }

  /**
   * The most kW, and the kvar. Beyond the kVA, both follow the curve's present piece to the circle.
   */
  private Complex wanted(InverterCurves.VoltVar vars, double inputKw, double presentKw) {
    Curve curve = vars.curve();
    double baseKw = Math.min(inverter.kva, peakKw);
    double x = inputKw / baseKw;
    double sign = curve.at(x) < 0 ? -1 : 1;
    InverterCurves.Capability limits = inverter.capability(peakKw, peakKw, false, false);
    double mostKvar = sign > 0 ? limits.maxKvar() : limits.maxAbsorbedKvar();
    double headroom = Math.abs(vars.kvar(sign, presentKw, limits));
    double baseKvar = headroom > 0 ? headroom : mostKvar;
    double most = baseKvar > mostKvar ? mostKvar / baseKvar : 1;
    double share = sign * Math.min(most, Math.abs(curve.at(x)));
    double kwShare = Math.abs(curve.at(x)) >= most ? curve.firstReaching(share).orElse(1) : 1;
    if (Math.hypot(inputKw * kwShare, share * baseKvar) <= inverter.kva) {
      return new Complex(kwShare * baseKw, share * baseKvar);
    }
    double slope = curve.slopeAfter(x) * baseKvar / baseKw;
    double offset = curve.at(x) * baseKvar - slope * inputKw;
    double square = 1 + slope * slope;
    double root = Math.sqrt(Math.max(0, square * inverter.kva * inverter.kva - offset * offset));
    double kw = Math.max(0, (root - slope * offset) / square);
    if (curve.slopeAfter(kw / baseKw) != curve.slopeAfter(x)) {
      control.remark(
          "asks for more than the kVA, and cuts the kW along one piece of its curve and beyond that piece's end, as in OpenDSS; this can leave no kW at all");
    }
    return new Complex(kw, curve.at(kw / baseKw) * baseKvar);
  }
}
