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
  private final Shapes temperatures = new Shapes();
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

  private Complex output(double panelKw, boolean runs) {
    double kw =
        runs ? Math.min(panelKw * inverter.efficiencyAt(panelKw), peakKw * limitPercent / 100) : 0;
    return inverter.output(kw, peakKw, runs);
  }

  @Override
  Element build() {
    refuseBalanced();
    if (limitsCurrent && model == 1 && phases == 1 && connection == PhaseConnection.DELTA) {
      throw bad(
          "has limitcurrent=yes on a single-phase delta, which is not supported; write it as a wye between two nodes");
    }
    Complex now = output(panelKw(1, celsius), inverter.running);
    double maxKw = Math.max(now.re(), Math.min(peakKw, inverter.kva));
    Generator.Solar rating =
        new Generator.Solar(maxKw, inverter.kva, maxKw > 0 ? now.re() / maxKw : 0);
    return generator(now, Inverter.behaviour(model, limitsCurrent, this), rating, overTime(now));
  }

  /**
   * The output at each point of the irradiance shape, after cut-out, efficiency and clipping, as a
   * multiple of the present output.
   */
  private @Nullable LoadShape overTime(Complex now) {
    DssShape sun = shapes.followed();
    if (sun == null) {
      return null;
    }
    DssShape temperatureShape = temperatures.followed();
    LoadShape temperature = temperatureShape == null ? null : temperatureShape.multipliers();
    double[] kw = new double[sun.points()];
    double[] kvar = new double[kw.length];
    boolean runs = inverter.running;
    for (int point = 0; point < kw.length; point++) {
      double panelKw =
          panelKw(sun.p(point), temperature == null ? celsius : temperature.kwAt(sun.hour(point)));
      runs = panelKw >= inverter.thresholdKw(runs);
      Complex then = output(panelKw, runs);
      kw[point] = Shapes.share(then.re(), now.re(), this);
      kvar[point] = Shapes.share(then.im(), now.im(), this);
    }
    return sun.withValues(kw, kvar);
  }
}
