package org.tercet.internal.io.opendss.equipment;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.io.opendss.library.LineImpedance;
import org.tercet.internal.io.opendss.script.Definition;
import org.tercet.internal.io.opendss.script.Names;
import org.tercet.internal.io.opendss.script.ObjectHeader;
import org.tercet.internal.io.opendss.script.Value;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.Network;
import org.tercet.internal.network.NetworkBuilder;
import org.tercet.internal.network.RegulatorControl;
import org.tercet.internal.network.Tap;
import org.tercet.internal.network.Transformer;
import org.tercet.internal.powerflow.OperatingPoint;

/** RegControl: a voltage regulator's control, with line-drop compensation. */
public final class DssRegControl extends DssControl {
  private static final Names PROPERTIES =
      new Names(
          "transformer winding vreg band ptratio ctprim r x bus delay reversible revvreg revband revr revx "
              + "tapdelay debugtrace maxtapchange inversetime tapwinding vlimit ptphase revthreshold revdelay "
              + "revneutral eventlog remoteptratio tapnum reset ldc_z rev_z cogen"
              + COMMON);

  private final Map<String, Double> figures = new HashMap<>();
  private final Set<String> switchedOn = new HashSet<>();
  private @Nullable DssTransformer transformer;
  private @Nullable BusName remoteBus;
  private int winding = 1;
  private int tapWinding = 1;
  private int phase = 1;

  public DssRegControl(ObjectHeader header) {
    super(header);
  }

  @Override
  protected Names properties() {
    return PROPERTIES;
  }

  @Override
  protected void set(String property, Value value) {
    switch (property) {
      case "transformer" ->
          transformer =
              catalog()
                  .get(
                      catalog().find("autotrans", value.lower()) == null
                          ? "transformer"
                          : "autotrans",
                      value,
                      DssTransformer.class);
      case "winding" -> {
        winding = value.integer(1, LineImpedance.MAX_CONDUCTORS);
        tapWinding = winding;
      }
      case "tapwinding" -> tapWinding = value.integer(1, LineImpedance.MAX_CONDUCTORS);
      case "bus" -> remoteBus = BusName.of(value);
      case "ptphase" -> phase = phaseOf(value);
      case "tapnum" -> moveTo(value.integer(-1_000_000, 1_000_000));
      case "ptratio" -> {
        figures.put(property, value.positive());
        figures.remove("remoteptratio");
      }
      case "ctprim", "remoteptratio" -> figures.put(property, value.positive());
      case "vreg",
          "band",
          "r",
          "x",
          "delay",
          "revvreg",
          "revband",
          "revr",
          "revx",
          "maxtapchange",
          "vlimit",
          "revthreshold",
          "revdelay",
          "ldc_z",
          "rev_z" ->
          figures.put(property, value.number());
      case "reversible", "inversetime", "revneutral", "cogen" -> {
        switchedOn.remove(property);
        if (value.yes()) {
          switchedOn.add(property);
        }
      }
      default -> super.set(property, value);
    }
  }

  private void moveTo(int position) {
    DssTransformer moved = required(transformer, "transformer");
    int index = terminalOf(moved, tapWinding);
    Tap tap = moved.tap(index);
    moved.setRatio(
        index, Math.max(tap.minRatio(), Math.min(tap.maxRatio(), tap.ratioAt(position))));
  }

  @Override
  protected void copy(Definition original) {
    DssRegControl other = (DssRegControl) original;
    figures.putAll(other.figures);
    figures.remove("vlimit");
    switchedOn.addAll(other.switchedOn);
    transformer = other.transformer;
    remoteBus = other.remoteBus;
    winding = other.winding;
    tapWinding = other.tapWinding;
    phase = other.phase;
  }

  @Override
  protected void finishEdit() {
    if (transformer != null) {
      transformer.setTapWinding(terminalOf(transformer, tapWinding));
    }
  }

  @Override
  public void addTo(NetworkBuilder network) {
    DssTransformer moved = required(transformer, "transformer");
    if (!moved.isEnabled()) {
      return;
    }
    double ptRatio = figure("ptratio", 60);
    RegulatorControl.Remote remote =
        remoteBus == null
            ? null
            : new RegulatorControl.Remote(
                remoteBus.terminal(1, 2), figure("remoteptratio", ptRatio));
    network.add(
        new RegulatorControl(
            name(),
            place(),
            moved.name(),
            terminalOf(moved, winding),
            phase > moved.phases ? 1 : phase,
            ptRatio,
            figure("ctprim", 300),
            setting("", "ldc_z"),
            reverse(),
            remote,
            figure("vlimit", 0),
            (int) Math.max(0, Math.rint(figure("maxtapchange", 16))),
            figure("delay", 15),
            switchedOn.contains("inversetime")));
  }

  private RegulatorControl.BandSetting setting(String prefix, String magnitudeProperty) {
    return new RegulatorControl.BandSetting(
        figure(prefix + "vreg", 120),
        figure(prefix + "band", 3),
        new Complex(figure(prefix + "r", 0), figure(prefix + "x", 0)),
        figure(magnitudeProperty, 0));
  }

  private RegulatorControl.@Nullable Reverse reverse() {
    if (!switchedOn.contains("reversible") && !switchedOn.contains("cogen")) {
      return null;
    }
    RegulatorControl.ReverseMode mode =
        switchedOn.contains("revneutral")
            ? RegulatorControl.ReverseMode.NEUTRAL
            : switchedOn.contains("cogen")
                ? RegulatorControl.ReverseMode.COGENERATION
                : RegulatorControl.ReverseMode.REGULATE_BACKWARD;
    return new RegulatorControl.Reverse(
        mode, setting("rev", "rev_z"), figure("revthreshold", 100), figure("revdelay", 60));
  }

  private double figure(String property, double byDefault) {
    return figures.getOrDefault(property, byDefault);
  }

  @Override
  public void adopt(Network network, OperatingPoint settled) {
    if (transformer != null
        && transformer.isEnabled()
        && transformer.element() instanceof Transformer moved) {
      int index = indexOf(moved, network.transformers());
      transformer.setRatio(moved.tapWinding(), moved.tap().ratioAt(settled.tap(index)));
      if (reverse() != null) {
        note(
            "judges the direction of flow afresh after the script's Solve; OpenDSS stays in reverse mode if that Solve left it there");
      }
    }
  }
}
