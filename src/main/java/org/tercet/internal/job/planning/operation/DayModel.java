package org.tercet.internal.job.planning.operation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tercet.internal.device.ControlVariable;
import org.tercet.internal.device.Device;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.ModelBuilder;
import org.tercet.internal.device.storage.BatteryState;
import org.tercet.internal.device.storage.Storage;
import org.tercet.internal.device.storage.VariableSize;
import org.tercet.internal.job.planning.scenario.CostItem;
import org.tercet.internal.job.planning.scenario.Costs;
import org.tercet.internal.job.planning.scenario.Day;
import org.tercet.internal.job.planning.scenario.Design;
import org.tercet.internal.job.planning.scenario.OltcOffer;
import org.tercet.internal.job.planning.scenario.PlanContext;
import org.tercet.internal.job.planning.scenario.Sites;
import org.tercet.internal.objective.ObjectiveTerm;
import org.tercet.internal.opf.equipment.EquipmentModel;
import org.tercet.internal.opf.evaluate.Evaluator;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.solver.highs.HighsSolver;
import org.tercet.internal.solver.model.ContinuousSolution;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.solver.model.Problem;
import org.tercet.internal.solver.model.SolverStatus;
import org.tercet.internal.study.StudyModel;

/**
 * One day's operation as a problem in which the design is variable. It gains cuts as it is used.
 */
public final class DayModel {
  private static final int RELAXED_ROUNDS = 2;

  /** A design may be as far over a limit as cuts overlook, so its operation must be let as far. */
  private static final double ALLOWANCE = 1.5 * NetworkCuts.TOLERANCE_PU * NetworkCuts.ROW_SCALE;

  public final Day day;
  final Problem problem;

  /** In the order of {@link Design#values}. */
  public final int[] designVariables;

  private final PlanContext setting;
  private final StudyModel study;
  private final Evaluator evaluator;
  private final DayVariables coordinates;
  private final NetworkCuts cuts;
  private final List<Linear> underestimates = new ArrayList<>();

  /** A day in the exact power flow. */
  public record Operation(DeviceSchedule schedule, List<FlowSolution> flows, Costs costs) {}

  public DayModel(PlanContext setting, Day day) {
    this.setting = setting;
    this.day = day;
    Sites sites = setting.sites();
    study = setting.year().mean(day.members());
    evaluator = new Evaluator(study, setting.compiled());
    ModelBuilder builder = new ModelBuilder(study, true);
    List<VariableSize> sizes = new ArrayList<>();
    EquipmentModel equipment =
        new EquipmentModel(
            study,
            builder,
            (each, index) -> {
              if (each instanceof Storage unit && index >= sites.base().devices().size()) {
                sizes.add(new VariableSize(builder, unit));
                unit.formulate(builder, index, sizes.get(sizes.size() - 1));
              } else {
                each.formulate(builder, index);
              }
            });
    problem = equipment.problem();
    int[] oltcs = sites.oltcs().stream().mapToInt(site -> problem.addVariable(0, 0, 1)).toArray();
    designVariables =
        Stream.of(
                sizes.stream().mapToInt(VariableSize::capacityVariable),
                sizes.stream().mapToInt(VariableSize::startEnergyVariable),
                Arrays.stream(oltcs))
            .flatMapToInt(part -> part)
            .toArray();
    coordinates = new DayVariables(equipment, sizes, SourceTap.add(equipment, problem));
    problem.addCost(energyCost(true).plus(energyCost(false)));
    cuts = new NetworkCuts(setting, evaluator, coordinates, problem, resting(), oltcs);
    cuts.seed();
  }

  /** The day as the simple operation runs it without any new storage. */
  private DeviceSchedule resting() {
    List<Device> devices = new ArrayList<>(study.devices());
    for (int d = setting.sites().base().devices().size(); d < devices.size(); d++) {
      Storage unit = (Storage) devices.get(d);
      BatteryState empty =
          new BatteryState(
              0, OptionalDouble.empty(), BatteryState.Direction.UNKNOWN, OptionalInt.empty());
      devices.set(d, unit.withBatteries(Collections.nCopies(unit.batteries().size(), empty)));
    }
    Evaluator unbuilt = new Evaluator(study.withDevices(devices), evaluator);
    return new SimpleOperation(
            unbuilt, new Customers(unbuilt, Optional.empty(), List.of()), day.name())
        .schedule();
  }

  /** What the new storage, or else the other devices, pay for power that differs from idling. */
  private Linear energyCost(boolean ofNew) {
    List<ControlVariable> controls = coordinates.equipment().controls();
    DeviceSchedule idle = DeviceSchedule.idle(study);
    List<Linear> terms = new ArrayList<>();
    for (int k = 0; k < controls.size(); k++) {
      if (controls.get(k) instanceof ControlVariable.Power power
          && !power.reactive()
          && ofNew == (power.device() >= setting.sites().base().devices().size())) {
        for (int t = 0; t < study.periods(); t++) {
          Linear extraKw =
              Linear.of(coordinates.equipment().variable(k, t)).plus(-power.get(idle.at(t)));
          terms.add(extraKw.times(-study.stepHours() * study.grid().price().at(t)));
        }
      }
    }
    return Linear.sum(terms);
  }

  void separate(double[] x, double lossError) {
    cuts.separate(x, lossError);
  }

  /** The cheapest operation of a design that holds the limits, if one is found. */
  public Optional<Operation> operate(Design design, double gap) {
    return operate(design, gap, false);
  }

  /** The operation that breaks the limits least. */
  public Optional<Operation> mitigate(Design design, double gap) {
    return operate(design, gap, true);
  }

  private Optional<Operation> operate(Design design, double gap, boolean elastic) {
    CutSearch search = new CutSearch(setting.stop());
    search.add(this, 1);
    hold(search.problem, design, elastic);
    return search.run(gap).values().flatMap(x -> play(x, design));
  }

  private void hold(Problem copy, Design design, boolean elastic) {
    double[] values = design.values();
    for (int k = 0; k < values.length; k++) {
      copy.setBounds(designVariables[k], values[k], values[k]);
    }
    for (int slack : cuts.slacks()) {
      copy.setBounds(slack, 0, elastic ? Double.POSITIVE_INFINITY : ALLOWANCE);
    }
  }

  private Optional<Operation> play(double[] x, Design design) {
    DeviceSchedule schedule = coordinates.schedule(x);
    return evaluator
        .tryEvaluate(schedule, List.of())
        .map(
            exact -> {
              double losses =
                  IntStream.range(0, study.periods())
                      .mapToDouble(t -> NetworkCuts.lossPrice(study, t) * exact.flow(t).lossKw())
                      .sum();
              Optional<OltcOffer> oltc = setting.sites().scenario().oltc();
              int moves =
                  new Customers(evaluator, oltc, setting.sites().bought(design).oltcBuses())
                      .serve(exact.flows())
                      .moves();
              Map<ObjectiveTerm, Double> terms = coordinates.equipment().terms(schedule);
              return new Operation(
                  schedule,
                  exact.flows(),
                  Costs.of(CostItem.LOSSES, losses)
                      .plus(CostItem.ARBITRAGE, energyCost(true).valueAt(x))
                      .plus(
                          CostItem.DEVICES,
                          energyCost(false).valueAt(x)
                              + terms.getOrDefault(ObjectiveTerm.FUEL, 0.0))
                      .plus(CostItem.WEAR, terms.getOrDefault(ObjectiveTerm.WEAR, 0.0))
                      .plus(CostItem.OLTC_WEAR, moves * oltc.map(OltcOffer::moveCost).orElse(0.0)));
            });
  }

  /**
   * Learns a plane under the day's cost, from its relaxation at a design: integers are free and
   * limits may give. That is convex in the design, so the plane holds for every other one too.
   */
  public void learn(Design design, double lossError) {
    learn(design, lossError, 0);
  }

  /**
   * The same with violations free. Planes at a design that fails are steep, and need this floor.
   */
  public void learnFloor(Design design, double lossError) {
    learn(design, lossError, setting.penalty());
  }

  private void learn(Design design, double lossError, double rebate) {
    Design probe =
        setting
            .sites()
            .scenario()
            .storage()
            .map(
                offer ->
                    design.probing(offer.maxKwh() > 100 ? 1 : offer.maxKwh() / 100, offer.minSoc()))
            .orElse(design);
    for (int round = 1; ; round++) {
      Problem held = problem.copy();
      hold(held, probe, true);
      Arrays.stream(cuts.slacks()).forEach(slack -> held.addCost(Linear.of(slack, -rebate)));
      ContinuousSolution relaxed =
          new HighsSolver().solve(held, held.lowers(), held.uppers(), null, setting.stop());
      if (relaxed.status() != SolverStatus.OPTIMAL) {
        return;
      }
      cuts.separate(relaxed.values(), lossError);
      if (round == RELAXED_ROUNDS || problem.rows().size() == held.rows().size()) {
        double[] slopes =
            Arrays.stream(designVariables).mapToDouble(v -> relaxed.reducedCosts()[v]).toArray();
        Linear plane = Linear.of(IntStream.range(0, slopes.length).toArray(), slopes, 0);
        underestimates.add(plane.plus(relaxed.bound() - plane.valueAt(probe.values())));
        return;
      }
    }
  }

  /** The planes learnt so far, over the indices of {@link Design#values}. */
  public List<Linear> underestimates() {
    return underestimates;
  }
}
