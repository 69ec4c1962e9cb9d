package org.tercet.internal.io.opendss.equipment;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Mistake;
import org.tercet.internal.input.Numbers;
import org.tercet.internal.input.Place;
import org.tercet.internal.io.opendss.library.DssCurve;
import org.tercet.internal.io.opendss.script.Catalog;
import org.tercet.internal.io.opendss.script.Definition;
import org.tercet.internal.io.opendss.script.Names;
import org.tercet.internal.io.opendss.script.ObjectHeader;
import org.tercet.internal.io.opendss.script.Value;
import org.tercet.internal.network.Curve;
import org.tercet.internal.network.Generator;
import org.tercet.internal.network.InverterControl;
import org.tercet.internal.network.InverterCurves;
import org.tercet.internal.network.Network;

/**
 * InvControl: curves that PV systems and batteries follow. Modes that remember the past are
 * refused.
 */
public final class DssInvControl extends Component {
  private static final Names PROPERTIES =
      new Names(
          "derlist mode combimode vvc_curve1 hysteresis_offset voltage_curvex_ref avgwindowlen "
              + "voltwatt_curve dbvmin dbvmax argralowv argrahiv dynreacavgwindowlen deltaq_factor "
              + "voltagechangetolerance varchangetolerance voltwattyaxis rateofchangemode lpftau "
              + "risefalllimit deltap_factor eventlog refreactivepower activepchangetolerance "
              + "monvoltagecalc monbus monbusesvbase voltwattch_curve wattpf_curve wattvar_curve "
              + "vv_refreactivepower pvsystemlist vsetpoint controlmodel"
              + COMMON);
  private static final Set<String> STEADY_MODES =
      Set.of("voltvar", "voltwatt", "vv_vw", "wattpf", "wattvar");

  /** A volt-watt curve that is below zero by this voltage may well be met there. */
  private static final double REACHABLE_PU = 1.2;

  private final Map<String, Value> curveNames = new HashMap<>();
  private final Map<String, Value> dynamic = new TreeMap<>();
  private final MonitoredVoltage monitored = new MonitoredVoltage();
  private List<Value> listed = List.of();

  /** Without a list, OpenDSS takes the inverters that exist when it first finds any. */
  private List<Generation> found = List.of();

  private String mode = "";
  private String wattBase = "pmpppu";
  private boolean varsOfHeadroom = true;
  private @Nullable Place solved;

  public DssInvControl(ObjectHeader header) {
    super(header);
  }

  /** The active control of each inverter that has one. What is wrong is added to the mistakes. */
  public static Map<DssEquipment, DssInvControl> governors(Catalog catalog, Set<Mistake> mistakes) {
    Map<DssEquipment, DssInvControl> governors = new HashMap<>();
    for (DssInvControl control : catalog.all(DssInvControl.class)) {
      try {
        for (Generation unit : control.governed()) {
          DssInvControl earlier = governors.put(unit, control);
          if (earlier != null && !earlier.equals(control)) {
            throw control.bad(
                "governs "
                    + unit
                    + " as "
                    + earlier
                    + " does, which is not supported; use one control, with combimode=VV_VW for both curves");
          }
        }
      } catch (BadInput bad) {
        mistakes.addAll(bad.mistakes());
      }
    }
    return governors;
  }

  /** The element of an inverter that this control governs. */
  public Generator govern(DssEquipment unit) {
    unit.checkRanges();
    return unit instanceof DssPvSystem solar
        ? solar.governedBy(this)
        : ((DssStorage) unit).governedBy(this);
  }

  /** Notes a monitored node in place of which OpenDSS reads another. */
  public void noteMisreadNodes(Supplier<Network> network) {
    if (isEnabled() && settings().controlsOn && monitored.isMisreadIn(network)) {
      note(
          "measures the nodes that monBus names; OpenDSS counts a bus's nodes in the order of first use, and reads others");
    }
  }

  /** Records that the script solves the circuit with controls on. */
  public void solvedAt(Place solve) {
    solved = isEnabled() ? solve : solved;
  }

  @Override
  protected Names properties() {
    return PROPERTIES;
  }

  @Override
  protected void set(String property, Value value) {
    super.set(property, value);
    monitored.set(property, value);
    switch (property) {
      case "derlist" -> listed = value.items();
      case "pvsystemlist" ->
          listed =
              value.items().stream()
                  .map(
                      item ->
                          new Value(
                              item.name(),
                              "pvsystem." + item.text(),
                              item.place(),
                              item.workspace()))
                  .toList();
      case "mode" ->
          setMode(
              value.choice(
                  "voltvar", "voltwatt", "dynamicreaccurr", "wattpf", "wattvar", "avr", "gfm"),
              value);
      case "combimode" -> {
        if (!mode.isEmpty() && !mode.startsWith("vv_")) {
          value.note(
              "takes the place of mode=" + mode + "; some builds of OpenDSS then follow neither");
        }
        setMode(value.choice("vv_vw", "vv_drc"), value);
      }
      case "vvc_curve1", "voltwatt_curve", "voltwattch_curve", "wattpf_curve", "wattvar_curve" -> {
        catalog().get("xycurve", value, DssCurve.class);
        curveNames.put(property, value);
      }
      case "hysteresis_offset" -> refuseWhile(property, value, value.number() != 0);
      case "voltage_curvex_ref" ->
          refuseWhile(property, value, !value.choice("rated", "avg", "ravg").equals("rated"));
      case "rateofchangemode" ->
          refuseWhile(
              property, value, !value.choice("inactive", "lpf", "risefall").equals("inactive"));
      case "voltwattyaxis" ->
          wattBase = value.choice("pavailablepu", "pmpppu", "pctpmpppu", "kvaratingpu");
      case "refreactivepower" ->
          varsOfHeadroom = value.choice("varaval", "varmax").equals("varaval");
      case "vv_refreactivepower" -> {
        varsOfHeadroom = value.choice("varaval", "varmax").equals("varaval");
        value.note("is read as RefReactivePower; newer builds of OpenDSS no longer take it");
      }
      default -> {}
    }
  }

  private void setMode(String chosen, Value value) {
    mode = chosen;
    refuseWhile("mode", value, !STEADY_MODES.contains(chosen));
  }

  private void refuseWhile(String property, Value value, boolean inForce) {
    dynamic.compute(property, (key, earlier) -> inForce ? value : null);
  }

  @Override
  protected void copy(Definition original) {
    DssInvControl other = (DssInvControl) original;
    curveNames.putAll(other.curveNames);
    dynamic.putAll(other.dynamic);
    monitored.copy(other.monitored);
    mode = other.mode;
    wattBase = other.wattBase;
  }

  @Override
  protected void finishEdit() {
    found = listed.isEmpty() && found.isEmpty() ? inverters() : found;
  }

  String mode() {
    return mode;
  }

  /** Records a departure from OpenDSS. */
  void remark(String text) {
    note(text);
  }

  /** It may have steps, since no power flow has to settle on it. */
  DssCurve powerFactors() {
    return points(named("wattpf_curve"), -1);
  }

  private Value named(String property) {
    Value name = curveNames.get(property);
    if (name == null) {
      throw bad("needs '" + property + "'");
    }
    return name;
  }

  private DssCurve points(Value name, double least) {
    DssCurve curve = catalog().get("xycurve", name, DssCurve.class);
    if (Double.isFinite(least) && !curve.liesWithin(least, 1)) {
      throw name.bad("names a curve whose y values must lie from " + Numbers.text(least) + " to 1");
    }
    return curve;
  }

  private Curve curve(String property, double least) {
    return points(named(property), least).rising(named(property));
  }

  InverterCurves.VoltVar vars(String property) {
    return new InverterCurves.VoltVar(
        curve(property, property.equals("wattvar_curve") ? -1 : Double.NEGATIVE_INFINITY),
        varsOfHeadroom);
  }

  InverterCurves.@Nullable VoltVar voltVar() {
    return mode.equals("voltwatt") ? null : vars("vvc_curve1");
  }

  /** Null in another mode, and for a charging battery with no curve for that. */
  InverterCurves.@Nullable VoltWatt voltWatt(
      double ratedKw, double allowedKw, double kva, boolean charging) {
    String property = charging ? "voltwattch_curve" : "voltwatt_curve";
    if (mode.equals("voltvar") || (charging && !curveNames.containsKey(property))) {
      return null;
    }
    Curve curve = curve(property, 0);
    if (!charging && curve.at(REACHABLE_PU) < 0) {
      note(
          "stops the kW at 0 beyond its curve's last point, where OpenDSS carries the line on and draws power");
    }
    double baseKw =
        switch (wattBase) {
          case "pmpppu" -> ratedKw;
          case "pctpmpppu" -> allowedKw;
          case "kvaratingpu" -> kva;
          default -> 0;
        };
    return new InverterCurves.VoltWatt(curve, baseKw, charging);
  }

  Generator attach(Generation unit, Generator offer, InverterCurves curves) {
    InverterCurves.Capability limits = curves.capability();
    if (curves.voltVar() == null
        && curves.keepsPowerFactor()
        && offer.kvar() != 0
        && limits.maxKvar() != limits.maxAbsorbedKvar()) {
      note(
          "holds kvar to the limit of its own sign; at a set power factor OpenDSS also reacts to the other limit");
    }
    return offer.withControl(
        new InverterControl(
            name(),
            place(),
            curves,
            monitored.sensors(unit, offer.wiring(), this),
            monitored.choice()));
  }

  private List<Generation> governed() {
    if (!isEnabled() || !settings().controlsOn) {
      if (solved != null) {
        catalog()
            .workspace()
            .note(
                solved,
                this
                    + " is switched off later, so its inverters return to their own settings; OpenDSS keeps the output that this solution leaves");
      }
      return List.of();
    }
    for (Value value : dynamic.values()) {
      throw value.bad(
          "makes "
              + this
              + " dynamic, which is not supported; only its steady curves are: volt-var, volt-watt, both, watt-pf and watt-var");
    }
    if (mode.isEmpty()) {
      note("has no mode, and so does nothing, as in OpenDSS");
      return List.of();
    }
    if (!listed.isEmpty()) {
      return listed.stream().map(this::inverter).filter(Generation::isEnabled).toList();
    }
    if (!found.isEmpty() && !new HashSet<>(found).containsAll(inverters())) {
      note("does not govern the inverters that are defined or enabled after it, as in OpenDSS");
    }
    return found.isEmpty() ? inverters() : found.stream().filter(Generation::isEnabled).toList();
  }

  private Generation inverter(Value name) {
    if (!name.lower().startsWith("pvsystem.") && !name.lower().startsWith("storage.")) {
      throw name.bad("must be written PVSystem.name or Storage.name");
    }
    return catalog().get(name, Generation.class);
  }

  private List<Generation> inverters() {
    return catalog().all(Generation.class).stream()
        .filter(unit -> unit.isEnabled() && !(unit instanceof DssGenerator))
        .toList();
  }
}
