package org.tercet.internal.io.opendss.equipment;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.io.opendss.library.DssShape;
import org.tercet.internal.io.opendss.library.LineImpedance;
import org.tercet.internal.io.opendss.script.Definition;
import org.tercet.internal.io.opendss.script.Names;
import org.tercet.internal.io.opendss.script.ObjectHeader;
import org.tercet.internal.io.opendss.script.Value;
import org.tercet.internal.network.Capacitor;
import org.tercet.internal.network.CapacitorControl;
import org.tercet.internal.network.Network;
import org.tercet.internal.network.NetworkBuilder;
import org.tercet.internal.powerflow.OperatingPoint;

/** CapControl: switches a capacitor bank on a voltage, a current, a flow or the time of day. */
public final class DssCapControl extends DssControl {
  private static final Names PROPERTIES =
      new Names(
          "element terminal capacitor type ptratio ctratio onsetting offsetting delay voltoverride vmax vmin "
              + "delayoff deadtime ctphase ptphase vbus eventlog usermodel userdata pctminkvar reset controlsignal"
              + COMMON);
  private static final List<String> NOT_COPIED =
      List.of("delay", "delayoff", "deadtime", "vmax", "vmin");

  private final Map<String, Double> figures = new HashMap<>();
  private @Nullable DssCapacitor capacitor;
  private @Nullable DssEquipment measured;
  private int terminal = 1;
  private String type = "current";
  private int ptPhase = 1;
  private int ctPhase = 1;
  private boolean overridden;
  private @Nullable String overrideBus;

  public DssCapControl(ObjectHeader header) {
    super(header);
  }

  @Override
  protected Names properties() {
    return PROPERTIES;
  }

  @Override
  protected void set(String property, Value value) {
    switch (property) {
      case "element" -> measured = catalog().get(value, DssEquipment.class);
      case "terminal" -> terminal = value.integer(1, LineImpedance.MAX_CONDUCTORS);
      case "capacitor" -> capacitor = catalog().get("capacitor", value, DssCapacitor.class);
      case "type" -> {
        type = value.choice("current", "voltage", "kvar", "time", "pf", "follow");
        if (type.equals("pf")) {
          figures.put("onsetting", 0.95);
          figures.put("offsetting", -0.95);
        }
      }
      case "usermodel" -> type = "usermodel";
      case "ptphase" -> ptPhase = phaseOf(value);
      case "ctphase" -> ctPhase = phaseOf(value);
      case "voltoverride" -> overridden = value.yes();
      case "vbus" -> overrideBus = BusName.of(value).bus();
      case "ptratio", "ctratio" -> figures.put(property, value.positive());
      case "onsetting",
          "offsetting",
          "delay",
          "vmax",
          "vmin",
          "delayoff",
          "deadtime",
          "pctminkvar" ->
          figures.put(property, value.number());
      case "controlsignal" -> DssShape.attach(catalog(), value);
      default -> super.set(property, value);
    }
  }

  @Override
  protected void copy(Definition original) {
    DssCapControl other = (DssCapControl) original;
    other.figures.forEach(
        (property, figure) -> {
          if (!NOT_COPIED.contains(property)) {
            figures.put(property, figure);
          }
        });
    capacitor = other.capacitor;
    measured = other.measured;
    terminal = other.terminal;
    type = other.type;
    ptPhase = other.ptPhase;
    ctPhase = other.ctPhase;
    overridden = other.overridden;
    overrideBus = other.overrideBus;
  }

  @Override
  protected void finishEdit() {
    reset();
  }

  @Override
  public void reset() {
    if (capacitor != null) {
      capacitor.setOpen(0, 0, false);
    }
  }

  @Override
  public void addTo(NetworkBuilder network) {
    DssCapacitor bank = required(capacitor, "capacitor");
    if (!bank.isEnabled()) {
      return;
    }
    CapacitorControl.Measure measure =
        switch (type) {
          case "current" -> CapacitorControl.Measure.CURRENT;
          case "voltage" -> CapacitorControl.Measure.VOLTAGE;
          case "kvar" -> CapacitorControl.Measure.KVAR;
          case "time" -> CapacitorControl.Measure.TIME;
          case "pf" -> CapacitorControl.Measure.POWER_FACTOR;
          default -> null;
        };
    DssEquipment element =
        type.equals("time") || measure == null ? bank : required(measured, "element");
    if (measure == null || !bank.isBank() || !element.isInService()) {
      if (settings().controlsOn) {
        throw bad(
            measure == null
                ? "is of type " + type + ", which is not supported"
                : "must switch a shunt bank and measure an enabled element");
      }
      return;
    }
    noteDepartures(bank);
    CapacitorControl.VoltageOverride override =
        overridden
            ? new CapacitorControl.VoltageOverride(
                figure("vmin", 115), figure("vmax", 126), overrideBus)
            : null;
    network.add(
        new CapacitorControl(
            name(),
            place(),
            bank.name(),
            element.toString(),
            type.equals("time") ? 0 : terminalOf(element, terminal),
            measure,
            figure("onsetting", 300),
            figure("offsetting", 200),
            figure("ptratio", 60),
            figure("ctratio", 60),
            type.equals("voltage") || overridden ? checked(ptPhase, element) : 1,
            type.equals("current") ? checked(ctPhase, element) : 1,
            override,
            figure("pctminkvar", 50) / 100,
            figure("delay", 15),
            figure("delayoff", 15),
            figure("deadtime", 300)));
  }

  private void noteDepartures(DssCapacitor bank) {
    if (settings().controlsOn
        && type.equals("time")
        && figure("onsetting", 300) > figure("offsetting", 200)) {
      note("keeps its bank closed through midnight; at hour 0 OpenDSS leaves the bank as it was");
    }
    if (settings().controlsOn && overridden && bank.writtenOpen) {
      note(
          "closes "
              + bank
              + " on low voltage; OpenDSS counts a bank written with states=[0] as closed, and does not");
    }
  }

  private int checked(int phase, DssEquipment element) {
    if (phase > element.phases) {
      throw bad("measures phase " + phase + " of " + element + ", which has " + element.phases);
    }
    return phase;
  }

  private double figure(String property, double byDefault) {
    return figures.getOrDefault(property, byDefault);
  }

  @Override
  public void adopt(Network network, OperatingPoint settled) {
    if (capacitor != null
        && capacitor.isEnabled()
        && capacitor.element() instanceof Capacitor bank) {
      capacitor.setOpen(0, 0, false);
      capacitor.setPosition(
          (int) Math.rint(settled.capacitor(indexOf(bank, network.capacitors()))));
    }
  }
}
