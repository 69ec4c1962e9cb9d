package org.tercet.internal.io.opendss;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.arrays.Once;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Mistake;
import org.tercet.internal.input.Place;
import org.tercet.internal.io.opendss.equipment.Component;
import org.tercet.internal.io.opendss.equipment.DssControl;
import org.tercet.internal.io.opendss.equipment.DssFault;
import org.tercet.internal.io.opendss.equipment.DssInvControl;
import org.tercet.internal.io.opendss.equipment.DssProtection;
import org.tercet.internal.io.opendss.equipment.DssSwtControl;
import org.tercet.internal.io.opendss.equipment.DssVsource;
import org.tercet.internal.io.opendss.library.DssShape;
import org.tercet.internal.io.opendss.script.Catalog;
import org.tercet.internal.io.opendss.script.ScriptSettings;
import org.tercet.internal.io.opendss.script.Value;
import org.tercet.internal.io.opendss.script.Workspace;
import org.tercet.internal.network.Network;
import org.tercet.internal.network.NetworkBuilder;
import org.tercet.internal.network.ShapeMode;
import org.tercet.internal.powerflow.Diverged;
import org.tercet.internal.powerflow.OperatingPoint;
import org.tercet.internal.powerflow.control.LocalControls;
import org.tercet.internal.powerflow.solve.PowerFlowSolver;

/**
 * The circuit that a script is building.
 *
 * <p>CalcVoltageBases and Solve act on the circuit as it stands at their line. Both cost a power
 * flow, so they wait until something is about to change: at the end of a script the bases are
 * needed anyway, and the controls will act when the feeder is solved.
 */
final class ScriptCircuit {
  private static final int MAX_CALCULATIONS = 2000;

  private final Workspace workspace;
  private final Catalog catalog;
  private final double startHz;
  private final BusCoordinates coordinates = new BusCoordinates();
  private final Bases bases = new Bases();
  private final Map<String, Value> refusedOptions = new LinkedHashMap<>();
  private @Nullable String name;
  private int calculations;
  private boolean basesDue;
  private @Nullable Place solutionDue;
  private @Nullable Place skippedTimeSeries;
  private @Nullable Value frequency;
  private @Nullable ShapeMode shapeMode;
  private @Nullable Value timedControls;

  ScriptCircuit(Workspace workspace, double startHz) {
    this.workspace = workspace;
    this.startHz = startHz;
    this.catalog = Classes.builtIn(workspace);
  }

  Catalog catalog() {
    return catalog;
  }

  ScriptSettings settings() {
    return catalog.settings();
  }

  BusCoordinates coordinates() {
    return coordinates;
  }

  Bases bases() {
    return bases;
  }

  void start(String circuitName, Place place) {
    if (name != null) {
      throw new BadInput(place, "a second circuit needs a Clear before it");
    }
    name = circuitName;
    settings().baseHz = startHz > 0 ? startHz : settings().defaultHz;
    settings().hz = settings().baseHz;
  }

  void followShapes(ShapeMode mode) {
    shapeMode = mode;
  }

  void frequencySetBy(Value option) {
    frequency = option;
  }

  /** The option that changed the base frequency after a source had taken the earlier one. */
  Optional<Value> lateFrequency() {
    boolean missed =
        settings().hz == settings().baseHz
            && catalog.all(DssVsource.class).stream().anyMatch(DssVsource::missedTheFrequency);
    return missed ? Optional.ofNullable(frequency) : Optional.empty();
  }

  void setControlMode(String mode, Value option) {
    settings().controlsOn = !mode.equals("off");
    timedControls = mode.equals("time") || mode.equals("multirate") ? option : null;
  }

  /** Returns the circuit's name. */
  String requireStarted(Place place) {
    if (name == null) {
      throw new BadInput(place, "there is no 'New Circuit' yet; is this the feeder's master file?");
    }
    return name;
  }

  /** Refuses an option if it is still in force at the end. */
  void refuseWhile(String option, Value value, boolean inForce) {
    refusedOptions.remove(option);
    if (inForce) {
      refusedOptions.put(option, value);
    }
  }

  void calculateBases(Place place) {
    requireStarted(place);
    bases.forget(place, workspace);
    basesDue = true;
  }

  void solve(String mode, Place place) {
    requireStarted(place);
    if (mode.equals("snapshot")) {
      operateSwitches();
      solutionDue = place;
      markInverterSolution(place);
    } else {
      workspace.noteOnce(
          place,
          "a solution in mode '"
              + mode
              + "' is skipped: the feeder is read as a snapshot from before it");
      boolean movesControls = !List.of("faultstudy", "harmonics", "direct").contains(mode);
      if (movesControls) {
        markInverterSolution(place);
      }
      skippedTimeSeries = movesControls && controlsAct() ? place : skippedTimeSeries;
    }
  }

  void resetControls() {
    beforeChange();
    for (Component component : catalog.all(Component.class)) {
      if (component.isEnabled()) {
        component.reset();
      }
    }
  }

  /** Runs the calculations that were put off. */
  void beforeChange() {
    Place solve = solutionDue;
    if (!basesDue && solve == null) {
      return;
    }
    boolean settle = solve != null && controlsAct();
    if (basesDue || settle) {
      if (++calculations > MAX_CALCULATIONS) {
        throw new BadInput(
            solve == null ? bases.calculatedAt() : solve,
            "the script needs more than the limit of "
                + MAX_CALCULATIONS
                + " power flows before it ends");
      }
      calculate(settle ? solve : null);
    }
    basesDue = false;
    solutionDue = null;
  }

  /** What is wrong with the circuit now may be mended later, and is refused only at the end. */
  private void calculate(@Nullable Place solve) {
    String circuitName = requireStarted(Place.NOWHERE);
    try {
      Network network = bases.assign(Assembly.of(circuitName, catalog, solve != null), basesDue);
      if (solve != null) {
        settle(Assembly.checked(network, solve), solve);
      }
    } catch (BadInput bad) {
      if (solve != null) {
        workspace.note(
            solve,
            "this solution is skipped, so it leaves taps and capacitors as they were: at this point "
                + bad.mistakes().get(0).cause());
      }
      if (basesDue) {
        bases.assignIfPossible(() -> Assembly.withoutCustomers(circuitName, catalog));
      }
    }
  }

  private void markInverterSolution(Place solve) {
    if (settings().controlsOn) {
      catalog.all(DssInvControl.class).forEach(control -> control.solvedAt(solve));
    }
  }

  Network finish(Place master) {
    String circuitName = requireStarted(master);
    for (Value option : refusedOptions.values()) {
      throw option.bad("is not supported");
    }
    if (settings().hz != settings().baseHz) {
      throw new BadInput(
          master,
          "the script leaves the solution at "
              + settings().hz
              + " Hz, away from the base frequency, which is not supported");
    }
    if (skippedTimeSeries != null && !controlsAct()) {
      throw new BadInput(
          skippedTimeSeries,
          "taps and capacitors are held where this solution over time leaves them, which is not supported; state their positions");
    }
    refuseProtectedFaults();
    operateSwitches();
    if (shapeMode != null) {
      settings().shapeMode = shapeMode;
      settings().revision++;
    }
    NetworkBuilder builder = Assembly.of(circuitName, catalog, true);
    coordinates.addTo(builder);
    if (timedControls != null
        && (controlsAct()
            || catalog.all(DssInvControl.class).stream().anyMatch(DssInvControl::isEnabled))) {
      timedControls.note(
          "is not followed: controls settle as with controlmode=static, where OpenDSS would wait for their delays and move nothing in a snapshot");
    }
    Once<Network> draft = new Once<>(builder::build);
    catalog.all(DssInvControl.class).forEach(control -> control.noteMisreadNodes(draft));
    DssShape.warnOfUnattached(catalog);
    workspace.warnings().forEach(warning -> builder.warn(warning.place(), warning.cause()));
    for (Mistake note : workspace.notes()) {
      builder.note(note.place(), note.cause());
    }
    if (!bases.wereCalculated()) {
      builder.note(master, "there is no CalcVoltageBases, so buses take " + bases.fallback());
    }
    Network network = Assembly.checked(bases.assign(builder, false), master);
    return solutionDue != null && controlsAct()
        ? builder.solvedPositions(() -> moved(network)).build()
        : network;
  }

  private static Map<String, Double> moved(Network network) {
    Map<String, Double> positions = new HashMap<>();
    settled(network)
        .ifPresent(
            point -> {
              for (int i = 0; i < network.transformers().size(); i++) {
                positions.put(network.transformers().get(i).id(), point.tap(i));
              }
              for (int i = 0; i < network.capacitors().size(); i++) {
                positions.put(network.capacitors().get(i).id(), point.capacitor(i));
              }
            });
    return positions;
  }

  private static Optional<OperatingPoint> settled(Network network) {
    try {
      PowerFlowSolver flow = PowerFlowSolver.compile(network);
      return Optional.of(LocalControls.of(flow).settle(flow.nominal()).solution().point());
    } catch (Diverged diverged) {
      return Optional.empty();
    }
  }

  private void refuseProtectedFaults() {
    for (DssFault fault : catalog.all(DssFault.class)) {
      if (fault.isInService()
          && settings().controlsOn
          && catalog.all(DssProtection.class).stream().anyMatch(DssProtection::isEnabled)) {
        throw fault.bad(
            "may trip a fuse, recloser or relay, which is not supported; disable it, or write 'Set controlmode=off'");
      }
    }
  }

  private boolean controlsAct() {
    return settings().controlsOn
        && catalog.all(DssControl.class).stream().anyMatch(DssControl::isEnabled);
  }

  private void operateSwitches() {
    for (DssSwtControl control : catalog.all(DssSwtControl.class)) {
      if (settings().controlsOn && control.wantsToOperate()) {
        beforeChange();
        control.operate();
      }
    }
  }

  /** Leaves taps and capacitors where the controls take them. */
  private void settle(Network network, Place solve) {
    Optional<OperatingPoint> settled = settled(network);
    if (settled.isEmpty()) {
      workspace.note(
          solve, "this solution does not converge, so it leaves taps and capacitors as they were");
      return;
    }
    for (DssControl control : catalog.all(DssControl.class)) {
      if (control.isEnabled()) {
        control.adopt(network, settled.get());
      }
    }
  }
}
