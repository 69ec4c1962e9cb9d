package org.tercet.internal.io.opendss.equipment;

import org.jspecify.annotations.Nullable;
import org.tercet.internal.io.opendss.library.DssCurve;
import org.tercet.internal.io.opendss.library.DssShape;
import org.tercet.internal.io.opendss.script.Definition;
import org.tercet.internal.io.opendss.script.Names;
import org.tercet.internal.io.opendss.script.ObjectHeader;
import org.tercet.internal.io.opendss.script.Value;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.Element;
import org.tercet.internal.network.Generator;
import org.tercet.internal.network.InverterCurves;
import org.tercet.internal.network.LoadShape;
import org.tercet.internal.network.PhaseConnection;

/** PVSystem: panels and their inverter. */
public final class DssPvSystem extends Generation {
  private static final Names PROPERTIES =
      new Names(
          "phases bus1 kv irradiance pmpp %pmpp temperature pf conn kvar kva %cutin %cutout effcurve "
              + "p-tcurve %r %x model vminpu vmaxpu balanced limitcurrent yearly daily duty tyearly tdaily tduty "
              + "class usermodel userdata debugtrace varfollowinverter dutystart wattpriority pfpriority "
              + "%pminnovars %pminkvarmax kvarmax kvarmaxabs kvdc kp pitol safevoltage safemode dynamiceq dynout "
              + "controlmode amplimit amplimitgain"
              + CONVERSION
              + " kvarlimit pctpmpp");

  private final Inverter inverter = new Inverter(500, 20);
  private final Shapes temperatures = new Shapes(settings(), kind());
  private double irradiance = 1;
  private double peakKw = 500;
  private double limitPercent = 100;
  private double celsius = 25;
  private boolean limitsCurrent;
  private @Nullable DssCurve derating;

  public DssPvSystem(ObjectHeader header) {
    super(header);
  }

  @Override
  protected Names properties() {
    return PROPERTIES;
  }

  @Override
  protected void set(String property, Value value) {
    super.set(property, value);
    inverter.set(property, value, catalog());
    switch (property) {
      case "phases" -> rate();
      case "irradiance" -> irradiance = value.number();
      case "pmpp" -> peakKw = value.number();
      case "limitcurrent" -> limitsCurrent = value.yes();
      case "%pmpp", "pctpmpp" -> limitPercent = value.number();
      case "temperature" -> celsius = value.number();
      case "p-tcurve" -> derating = catalog().optional("xycurve", value, DssCurve.class);
      case "yearly", "daily", "duty" -> shapes.set(property, value, catalog());
      case "tyearly", "tdaily", "tduty" -> temperatures.set(property, value, catalog());
      default -> {}
    }
  }

  @Override
  protected void copy(Definition original) {
    super.copy(original);
    DssPvSystem other = (DssPvSystem) original;
    inverter.copy(other.inverter);
    temperatures.copy(other.temperatures);
    balanced = other.balanced;
    limitsCurrent = other.limitsCurrent;
    irradiance = other.irradiance;
    peakKw = other.peakKw;
    celsius = other.celsius;
    derating = other.derating;
  }

  @Override
  protected void finishEdit() {
    inverter.running = panelKw(1, celsius) >= inverter.thresholdKw(inverter.running);
  }

  private double panelKw(double sun, double temperature) {
    return irradiance * sun * peakKw * (derating == null ? 1 : derating.at(temperature));
  }

  /** What the inverter makes of the alternating kW that the panels could give. */
  private interface Conversion {
    Complex of(double availableKw, boolean runs);
  }

  private double allowedKw() {
    return peakKw * limitPercent / 100;
  }

  @Override
  Element build() {
    return converting((kw, runs) -> inverter.output(Math.min(kw, allowedKw()), peakKw, runs));
  }

  /** The PV system under an InvControl. */
  Generator governedBy(DssInvControl control) {
    WattCurves byWatts = new WattCurves(control, inverter, peakKw, limitPercent / 100);
    if (control.mode().equals("wattpf")) {
      DssCurve curve = control.powerFactors();
      return converting((kw, runs) -> byWatts.byPowerFactor(curve, kw, runs));
    }
    if (control.mode().equals("wattvar")) {
      InverterCurves.VoltVar vars = control.vars("wattvar_curve");
      return converting((kw, runs) -> byWatts.byVars(vars, kw, runs));
    }
    InverterCurves.VoltWatt watts = control.voltWatt(peakKw, allowedKw(), inverter.kva, false);
    InverterCurves.VoltVar vars = control.voltVar();
    // A curve that goes by the available kW needs it before any clipping.
    double mostKw =
        watts != null && watts.baseKw() == 0
            ? Double.POSITIVE_INFINITY
            : Math.min(allowedKw(), inverter.kva);
    Generator offer =
        converting(
            (kw, runs) ->
                new Complex(
                    Math.min(kw, mostKw),
                    vars == null ? inverter.wantedKvar(Math.min(kw, mostKw)) : 0));
    return control.attach(
        this,
        offer,
        new InverterCurves(
            vars,
            watts,
            inverter.capability(allowedKw(), peakKw, vars == null, false),
            inverter.keepsPowerFactor()));
  }

  private Generator converting(Conversion conversion) {
    refuseBalanced();
    if (limitsCurrent && model == 1 && phases == 1 && connection == PhaseConnection.DELTA) {
      throw bad(
          "has limitcurrent=yes on a single-phase delta, which is not supported; write it as a wye between two nodes");
    }
    Complex now = output(conversion, panelKw(1, celsius), inverter.running);
    Shapes.ShapedPower power = shapes.relativeTo(now, overTime(conversion));
    double maxKw = Math.min(inverter.kva, Math.max(now.re(), peakKw));
    Generator.Solar rating =
        new Generator.Solar(maxKw, inverter.kva, maxKw > 0 ? power.kva().re() / maxKw : 0);
    return generator(
        power.kva(), Inverter.behaviour(model, limitsCurrent, this), rating, power.shape());
  }

  private Complex output(Conversion conversion, double panelKw, boolean runs) {
    return conversion.of(runs ? panelKw * inverter.efficiencyAt(panelKw) : 0, runs);
  }

  /**
   * The output at each point of the irradiance shape in turn, after cut-out, efficiency and
   * clipping.
   */
  private Shapes.Multipliers overTime(Conversion conversion) {
    DssShape temperatureShape = temperatures.followed();
    LoadShape temperature = temperatureShape == null ? null : temperatureShape.multipliers();
    boolean[] runs = {inverter.running};
    return (sun, point) -> {
      double panelKw =
          panelKw(sun.p(point), temperature == null ? celsius : temperature.kwAt(sun.hour(point)));
      runs[0] = panelKw >= inverter.thresholdKw(runs[0]);
      return output(conversion, panelKw, runs[0]);
    };
  }
}
