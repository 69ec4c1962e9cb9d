package org.tercet.internal.powerflow.control;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Place;
import org.tercet.internal.network.Capacitor;
import org.tercet.internal.network.CapacitorControl;
import org.tercet.internal.network.Element;
import org.tercet.internal.network.Network;
import org.tercet.internal.network.RegulatorControl;
import org.tercet.internal.network.Transformer;
import org.tercet.internal.powerflow.OperatingPoint;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.powerflow.solve.PowerFlowSolver;
import org.tercet.internal.solver.model.Interval;

/**
 * Runs the regulator and capacitor controllers until none acts, as OpenDSS's static mode does. In
 * each round every controller reads the power flow, and those with the least delay act. Threads may
 * share this object.
 */
public final class LocalControls {
  private static final int MAX_ROUNDS = 1000;

  /** Precise enough for a controller: about 0.0001 V on its secondary. */
  private static final double READING_TOLERANCE_PU = 1e-6;

  private final PowerFlowSolver flow;

  /** Each makes a controller, given the ids of the banks that are in their dead time. */
  private final List<Function<Set<String>, Controller>> factories = new ArrayList<>();

  /** By transformer, the first controller that can move it. */
  private final Map<Integer, Controller> regulating = new LinkedHashMap<>();

  /** Takes some of the network's controls, whether or not the network has them switched on. */
  public LocalControls(
      PowerFlowSolver flow, List<RegulatorControl> regulators, List<CapacitorControl> capacitors) {
    this.flow = flow;
    Network network = flow.network();
    for (RegulatorControl control : regulators) {
      Transformer transformer =
          find(Transformer.class, "transformer." + control.transformer(), control.place());
      int index = Meter.position(transformer, List.of(network.transformers()));
      int branch = Meter.position(transformer, List.of(network.branches()));
      factories.add(opened -> new RegulatorController(control, transformer, index, branch));
      if (control.maxStepsAtOnce() > 0 && transformer.tap().stepSize() > 0) {
        regulating.putIfAbsent(index, new RegulatorController(control, transformer, index, branch));
      }
    }
    for (CapacitorControl control : capacitors) {
      Capacitor bank = find(Capacitor.class, "capacitor." + control.capacitor(), control.place());
      int index = Meter.position(bank, List.of(network.capacitors()));
      Meter meter =
          new Meter(
              flow.equations,
              find(Element.class, control.element(), control.place()),
              control.terminal());
      factories.add(
          opened ->
              new CapacitorController(control, bank, index, meter, opened.contains(bank.id())));
    }
  }

  /** All the network's controls, or none if it has them switched off. */
  public static LocalControls of(PowerFlowSolver flow) {
    return except(flow, Set.of(), Set.of());
  }

  /** Like {@link #of}, but leaves the named transformers and capacitors alone. */
  public static LocalControls except(
      PowerFlowSolver flow, Set<String> transformers, Set<String> capacitors) {
    Network network = flow.network();
    List<RegulatorControl> regulators = new ArrayList<>();
    List<CapacitorControl> banks = new ArrayList<>();
    for (RegulatorControl control : network.regulatorControls()) {
      if (network.controlsOn() && !transformers.contains(control.transformer())) {
        regulators.add(control);
      }
    }
    for (CapacitorControl control : network.capacitorControls()) {
      if (network.controlsOn() && !capacitors.contains(control.capacitor())) {
        banks.add(control);
      }
    }
    return new LocalControls(flow, regulators, banks);
  }

  public boolean isEmpty() {
    return factories.isEmpty();
  }

  public Settled settle(OperatingPoint point) {
    return settle(point, null);
  }

  /**
   * Settles from the point's taps and capacitor positions, or throws {@code Diverged}.
   *
   * @param start an earlier solution whose voltages to start from
   */
  public Settled settle(OperatingPoint point, @Nullable FlowSolution start) {
    return settle(point, start, PowerFlowSolver.DEFAULT_TOLERANCE_PU);
  }

  /** The same, with the last power flow solved to this tolerance. */
  public Settled settle(OperatingPoint point, @Nullable FlowSolution start, double tolerancePu) {
    return settle(point, start, tolerancePu, Set.of());
  }

  /** The same, while some banks are still in their dead time. */
  public Settled settle(
      OperatingPoint point, @Nullable FlowSolution start, double tolerancePu, Set<String> opened) {
    if (factories.isEmpty()) {
      return new Settled(
          flow.solve(point, start, tolerancePu), List.of(), 0, List::of, List::of, opened);
    }
    List<Controller> controllers = controllers(opened);
    List<List<Decision>> rounds = new ArrayList<>();
    List<List<Object>> history = new ArrayList<>();
    FlowSolution solution = flow.solve(point, start, READING_TOLERANCE_PU);
    while (true) {
      List<Object> state = new ArrayList<>();
      for (Controller controller : controllers) {
        state.add(controller.state(solution.point()));
      }
      int seen = history.size() == MAX_ROUNDS ? MAX_ROUNDS / 2 : history.indexOf(state);
      rounds.add(decisions(controllers, solution));
      OperatingPoint next = seen >= 0 ? null : act(rounds.get(rounds.size() - 1), solution.point());
      if (next == null) {
        List<String> hunting =
            seen < 0
                ? List.of()
                : movers(controllers, history.subList(seen, history.size()), state);
        return new Settled(
            flow.solve(solution.point(), solution, tolerancePu),
            hunting,
            history.size(),
            () -> bands(controllers, rounds),
            () -> bands(controllers, rounds.subList(rounds.size() - 1, rounds.size())),
            controllers.stream()
                .filter(Controller::isInDeadTime)
                .map(Controller::device)
                .collect(Collectors.toSet()));
      }
      history.add(state);
      solution = flow.solve(next, solution, READING_TOLERANCE_PU);
    }
  }

  /** The indices of the transformers that a control can move. */
  public int[] regulated() {
    return regulating.keySet().stream().mapToInt(index -> index).toArray();
  }

  /**
   * For each of those, the middle of its deadband as a band of no width. A regulator that has none
   * here keeps its reading.
   */
  public List<ControlBand> aims(FlowSolution solution) {
    List<ControlBand> aims = new ArrayList<>();
    for (Controller controller : regulating.values()) {
      Decision decision = decisions(List.of(controller), solution).get(0);
      double unit = controller.units()[0];
      double down = decision.roomPu(0, -unit);
      double up = decision.roomPu(0, unit);

      double middlePu =
          decision.readings()[0] / unit
              + (decision.action() == null && Double.isFinite(up + down) ? (up - down) / 2 : 0);
      aims.add(
          new ControlBand(
              instruments -> controller.read(instruments)[0] / unit,
              new Interval(middlePu, middlePu)));
    }
    return aims;
  }

  /** The devices whose controllers would act on a power flow. */
  public List<String> restless(FlowSolution solution) {
    List<Controller> controllers = controllers(Set.of());
    List<Decision> decisions = decisions(controllers, solution);
    return IntStream.range(0, controllers.size())
        .filter(
            k ->
                Optional.ofNullable(decisions.get(k).action())
                    .filter(action -> Double.isFinite(action.target()))
                    .isPresent())
        .mapToObj(k -> controllers.get(k).device())
        .toList();
  }

  private List<Controller> controllers(Set<String> opened) {
    return factories.stream().map(factory -> factory.apply(opened)).toList();
  }

  private static List<Decision> decisions(List<Controller> controllers, FlowSolution solution) {
    return controllers.stream()
        .map(
            each -> new Decision(each.read(new Instruments(solution)), each.rule(solution.point())))
        .toList();
  }

  /**
   * A change of the schedule moves a reading about equally in every round, so the least room
   * counts.
   */
  private static List<ControlBand> bands(
      List<Controller> controllers, List<List<Decision>> rounds) {
    List<ControlBand> bands = new ArrayList<>();
    for (int k = 0; k < controllers.size(); k++) {
      Controller controller = controllers.get(k);
      double[] units = controller.units();
      for (int i = 0; i < units.length; i++) {
        int reading = i;
        double down = Double.POSITIVE_INFINITY;
        double up = Double.POSITIVE_INFINITY;
        for (List<Decision> round : rounds) {
          down = Math.min(down, round.get(k).roomPu(i, -units[i]));
          up = Math.min(up, round.get(k).roomPu(i, units[i]));
        }
        double nowPu = rounds.get(rounds.size() - 1).get(k).readings()[i] / units[i];
        if (units[i] > 0 && Double.isFinite(Math.min(down, up))) {
          bands.add(
              new ControlBand(
                  instruments -> controller.read(instruments)[reading] / units[reading],
                  new Interval(nowPu - down, nowPu + up)));
        }
      }
    }
    return bands;
  }

  /** Null when no controller acts. */
  private static @Nullable OperatingPoint act(List<Decision> decisions, OperatingPoint from) {
    List<Controller.ControlAction> actions = new ArrayList<>();
    double soonest = Double.POSITIVE_INFINITY;
    for (Decision decision : decisions) {
      Controller.ControlAction action = decision.action();
      if (action != null) {
        actions.add(action);
        soonest = Math.min(soonest, action.delaySeconds());
      }
    }
    OperatingPoint point = from;
    for (Controller.ControlAction action : actions) {
      point = action.delaySeconds() <= soonest ? action.effect().apply(point) : point;
    }
    return actions.isEmpty() ? null : point;
  }

  private static List<String> movers(
      List<Controller> controllers, List<List<Object>> cycle, List<Object> last) {
    Set<String> movers = new LinkedHashSet<>();
    for (int i = 0; i < controllers.size(); i++) {
      for (List<Object> state : cycle) {
        if (!state.get(i).equals(last.get(i))) {
          movers.add(controllers.get(i).device());
        }
      }
    }
    return List.copyOf(movers);
  }

  private <T extends Element> T find(Class<T> type, String id, Place place) {
    Element element = flow.network().element(id).orElse(null);
    if (!type.isInstance(element)) {
      throw new BadInput(
          place, "this control refers to " + id + ", which the feeder does not have in service");
    }
    return type.cast(element);
  }
}
