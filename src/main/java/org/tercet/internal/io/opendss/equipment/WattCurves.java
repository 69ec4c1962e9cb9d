package org.tercet.internal.io.opendss.equipment;

import org.tercet.internal.io.opendss.library.DssCurve;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.InverterCurves;

/** An InvControl's curves that go by a PV system's own output, and so need no power flow. */
final class WattCurves {
  private static final int HALVINGS = 60;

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
    double factor = Math.max(-1, Math.min(1, curve.at(availableKw * allowed / peakKw)));
    double kw = Math.min(availableKw, peakKw * allowed);
    double kvar =
        factor == 0
            ? 0
            : (inverter.hasPriority() ? kw : availableKw * allowed)
                * DssEquipment.kvarPerKw(factor);
    return inverter.output(kw, inverter.afterWatts(kw, kvar), false, peakKw, runs);
  }

  /**
   * The output when the kvar follows the available kW. Beyond a limit, both slide down the curve.
   */
  Complex byVars(InverterCurves.VoltVar vars, double availableKw, boolean runs) {
    double baseKw = Math.min(inverter.kva, peakKw);
    double kw = Math.min(availableKw, baseKw);
    double share = vars.curve().at(availableKw * allowed / baseKw);
    if (!fits(vars, availableKw * allowed, share)) {
      control.remark(
          "lowers the kW along its watt-var curve until kW and kvar fit; OpenDSS extends one piece of the curve, and can cut the kW to 0");
      double low = 0;
      for (int i = 0; i < HALVINGS; i++) {
        double middle = (low + kw) / 2;
        boolean fits = fits(vars, middle, vars.curve().at(middle / baseKw));
        low = fits ? middle : low;
        kw = fits ? kw : middle;
      }
      share = vars.curve().at(kw / baseKw);
    }
    return inverter.output(kw, kvar(vars, kw, share), false, peakKw, runs);
  }

  private boolean fits(InverterCurves.VoltVar vars, double kw, double share) {
    return Math.abs(share) < 1 && Math.hypot(kw, kvar(vars, kw, share)) <= inverter.kva;
  }

  private double kvar(InverterCurves.VoltVar vars, double kw, double share) {
    return vars.kvar(share, kw, inverter.capability(peakKw, peakKw, false, false));
  }
}
