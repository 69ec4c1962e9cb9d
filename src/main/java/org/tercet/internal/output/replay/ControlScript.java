package org.tercet.internal.output.replay;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.tercet.internal.network.CapacitorControl;
import org.tercet.internal.network.Element;
import org.tercet.internal.network.Network;
import org.tercet.internal.network.RegulatorControl;
import org.tercet.internal.powerflow.OperatingPoint;
import org.tercet.internal.study.LocalControlMode;
import org.tercet.internal.study.StudyModel;

/** Turns off the feeder's controls, but for the regulators and capacitors that act on their own. */
final class ControlScript {
  private static final List<String> CLASSES =
      List.of(
          "SwtControl",
          "Fuse",
          "Recloser",
          "Relay",
          "RegControl",
          "CapControl",
          "InvControl",
          "StorageController");

  private final List<RegulatorControl> regulators;
  private final List<CapacitorControl> capacitors;
  private final Set<String> movedIds = new HashSet<>();

  /** A study's network has no controls for the devices that the study lists. */
  ControlScript(StudyModel study) {
    Network network = study.network();
    boolean acting = study.localControls() == LocalControlMode.ACTING && network.controlsOn();
    regulators = acting ? network.regulatorControls() : List.of();
    capacitors = acting ? network.capacitorControls() : List.of();
    regulators.forEach(control -> movedIds.add("transformer." + control.transformer()));
    capacitors.forEach(control -> movedIds.add("capacitor." + control.capacitor()));
  }

  /** Whether OpenDSS moves the element, so that the script must leave it alone. */
  boolean moves(Element element) {
    return movedIds.contains(element.id());
  }

  List<Command> setUp() {
    List<Command> commands = new ArrayList<>();
    // Setting the mode resets every enabled control, which would move the switches that they work.
    CLASSES.forEach(name -> commands.add(new Command("Disable " + name + ".*")));
    commands.add(new Command("Set Mode=Snapshot"));
    String mode = movedIds.isEmpty() ? "Off" : "Static MaxControlIter=1000";
    commands.add(new Command("Set ControlMode=" + mode + " Tolerance=1e-9 MaxIterations=1000"));
    regulators.forEach(
        control -> commands.add(new Command("Enable", "RegControl." + control.name())));
    capacitors.forEach(
        control -> commands.add(new Command("Enable", "CapControl." + control.name())));
    return commands;
  }

  /** The time of a period, if a capacitor follows the clock. */
  Optional<Command> time(OperatingPoint point) {
    double hour = Math.floor(point.hour());
    return capacitors.stream()
            .anyMatch(control -> control.measure() == CapacitorControl.Measure.TIME)
        ? Optional.of(
            new Command("Set").with("Hour", hour).with("Sec", 3600 * (point.hour() - hour)))
        : Optional.empty();
  }
}
