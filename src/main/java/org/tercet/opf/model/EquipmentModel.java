package org.tercet.opf.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.tercet.result.Dispatch;
import org.tercet.result.Schedule;
import org.tercet.solver.Choices;
import org.tercet.solver.Problem;
import org.tercet.study.CapacitorBank;
import org.tercet.study.Device;
import org.tercet.study.Generator;
import org.tercet.study.Regulator;
import org.tercet.study.Renewable;
import org.tercet.study.Storage;
import org.tercet.study.Study;
import org.tercet.study.Switching;
import org.tercet.study.Term;

/**
 * The variables, rows and costs of all of a study's equipment. A model of the network completes a
 * copy of its problem, joining the levers to the limits and to the cost of import.
 */
public final class EquipmentModel {
  /** How far, in kW, kWh or steps, a schedule may miss a row through rounding. */
  private static final double TOLERANCE = 1e-3;

  /** A lever nearer to a bound, or to zero, than this share of its range is put there. */
  private static final double SNAP = 1e-8;

  private final Draft draft;
  private final List<Formulation> formulations = new ArrayList<>();
  private final List<Formulation> leverOwners = new ArrayList<>();
  private final List<VariableSize> sizes = new ArrayList<>();
  private final ImportCost importCost;

  public EquipmentModel(Study study) {
    this(study, false, 0);
  }

  /**
   * A day that repeats: switches move from their last position to their first. The study's last
   * {@code sized} devices are storage of {@link VariableSize}.
   */
  public static EquipmentModel cyclic(Study study, int sized) {
    return new EquipmentModel(study, true, sized);
  }

  private EquipmentModel(Study study, boolean cyclic, int sized) {
    draft = new Draft(study, cyclic);
    for (int d = 0; d < study.devices().size(); d++) {
      Device device = study.devices().get(d);
      if (device instanceof Generator unit) {
        add(new GeneratorFormulation(draft, d, unit));
      } else if (device instanceof Renewable plant) {
        add(new RenewableFormulation(draft, d, plant));
      } else if (device instanceof Storage storage) {
        VariableSize size = null;
        if (d >= study.devices().size() - sized) {
          size = new VariableSize(draft, storage);
          sizes.add(size);
        }
        for (int battery = 0; battery < storage.batteries().size(); battery++) {
          add(new StorageFormulation(draft, d, storage, battery, size));
        }
      }
    }
    for (int r = 0; r < study.regulators().size(); r++) {
      Regulator regulator = study.regulators().get(r);
      addSwitch(regulator.name(), new Lever.TapPosition(r), regulator.switching());
    }
    for (int c = 0; c < study.capacitors().size(); c++) {
      CapacitorBank bank = study.capacitors().get(c);
      addSwitch(bank.name(), new Lever.CapacitorSteps(c), bank.switching());
    }
    for (int load = 0; load < study.demand().loads().size(); load++) {
      OptionalDouble cost = study.demand().loads().get(load).sheddingCost();
      if (cost.isPresent()) {
        add(new SheddingFormulation(draft, load, cost.getAsDouble()));
      }
    }
    importCost = new ImportCost(draft);
  }

  private void addSwitch(String name, Lever lever, Switching switching) {
    if (!switching.isFixed()) {
      add(new SwitchingFormulation(draft, name, lever, switching));
    }
  }

  private void add(Formulation formulation) {
    formulations.add(formulation);
    while (leverOwners.size() < draft.levers.size()) {
      leverOwners.add(formulation);
    }
  }

  public Study study() {
    return draft.study;
  }

  /** A fresh copy, ready for the rows of the network. */
  public Problem problem() {
    Problem copy = draft.problem.copy();
    copy.beginCoupling();
    return copy;
  }

  /** Powers, then positions, then shedding. What no lever sets stays as in the idle dispatch. */
  public List<Lever> levers() {
    return Collections.unmodifiableList(draft.levers);
  }

  public int variable(int lever, int period) {
    return draft.leverVariables.get(lever)[period];
  }

  /** The variable for one battery's energy at the end of the horizon. */
  public int finalEnergyVariable(int device, int battery) {
    return draft.finalEnergies.getOrDefault(device, List.of()).get(battery);
  }

  /** How far a lever can move in a period. */
  public double range(int lever, int period) {
    int variable = variable(lever, period);
    return draft.problem.upper(variable) - draft.problem.lower(variable);
  }

  /** In the order of the devices. */
  public List<VariableSize> sizes() {
    return Collections.unmodifiableList(sizes);
  }

  public ImportCost importCost() {
    return importCost;
  }

  /** The schedule that a solution of the problem stands for. */
  public Schedule schedule(double[] x) {
    Schedule schedule = Schedule.idle(study());
    for (int k = 0; k < draft.levers.size(); k++) {
      for (int t = 0; t < study().periods(); t++) {
        draft.levers.get(k).set(schedule.at(t), snapped(variable(k, t), x));
      }
    }
    formulations.forEach(formulation -> formulation.finish(x, schedule));
    return schedule;
  }

  private double snapped(int variable, double[] x) {
    Interval bounds = bounds(variable);
    double near = SNAP * (bounds.high() - bounds.low());
    double whole = draft.problem.isInteger(variable) ? Math.rint(x[variable]) + 0.0 : 0;
    for (double target : new double[] {whole, bounds.low(), bounds.high()}) {
      if (Math.abs(x[variable] - target) <= near) {
        return bounds.clamp(target) + 0.0;
      }
    }
    return bounds.clamp(x[variable]);
  }

  /** A point on the way between two schedules. It holds if both do and share their integers. */
  public Schedule blend(Schedule from, Schedule to, double fraction) {
    Schedule between = Schedule.idle(study());
    for (Lever lever : draft.levers) {
      for (int t = 0; t < study().periods(); t++) {
        double start = lever.get(from.at(t));
        lever.set(between.at(t), start + fraction * (lever.get(to.at(t)) - start));
      }
    }
    formulations.forEach(formulation -> formulation.blend(from, to, fraction, between));
    return between;
  }

  /** Another study's dispatches, brought inside this one's bounds; past their end, idle ones. */
  public Schedule adopt(List<Dispatch> others) {
    Schedule schedule = Schedule.idle(study());
    for (int t = 0; t < study().periods(); t++) {
      Dispatch other = others.get(Math.min(t, others.size() - 1));
      for (int k = 0; k < draft.levers.size(); k++) {
        Lever lever = draft.levers.get(k);
        if (t < others.size() || draft.problem.isInteger(variable(k, t))) {
          lever.set(schedule.at(t), bounds(variable(k, t)).clamp(lever.get(other)));
        }
      }
      for (int d = 0; d < other.on().length; d++) {
        Device device = study().devices().get(d);
        schedule.at(t).on()[d] =
            device.isInService(t) && (other.on()[d] || !(device instanceof Generator));
      }
    }
    return schedule;
  }

  /** Powers and shedding a share of the way to their upper bounds; below 0, to their lower ones. */
  public Schedule supporting(double effort) {
    Schedule schedule = Schedule.idle(study());
    for (int k = 0; k < draft.levers.size(); k++) {
      Lever lever = draft.levers.get(k);
      if (lever instanceof Lever.Shed
          || (lever instanceof Lever.Power power && !power.reactive())) {
        for (int t = 0; t < study().periods(); t++) {
          Interval bounds = bounds(variable(k, t));
          double idle = lever.get(schedule.at(t));
          lever.set(
              schedule.at(t),
              idle + Math.abs(effort) * ((effort > 0 ? bounds.high() : bounds.low()) - idle));
        }
      }
    }
    return schedule;
  }

  private Interval bounds(int variable) {
    return new Interval(draft.problem.lower(variable), draft.problem.upper(variable));
  }

  public boolean hasIntegers() {
    return draft.problem.integers().length > 0;
  }

  /** Whether a schedule holds every limit of the equipment, whole positions included. */
  public boolean admits(Schedule schedule) {
    double[] x = values(schedule);
    for (int variable : draft.problem.integers()) {
      if (x[variable] != Math.rint(x[variable])) {
        return false;
      }
    }
    return draft.problem.violationAt(x) <= TOLERANCE;
  }

  /** The integers of a schedule. */
  public Choices choices(Schedule schedule) {
    return Choices.nearest(draft.problem, values(schedule));
  }

  private double[] values(Schedule schedule) {
    double[] x = new double[draft.meanings.size()];
    for (int variable = 0; variable < x.length; variable++) {
      x[variable] = draft.meanings.get(variable).in(schedule, x);
    }
    return x;
  }

  /** Every term, holding what the equipment itself contributes under a schedule. */
  public Map<Term, Double> terms(Schedule schedule) {
    Map<Term, Double> terms = new EnumMap<>(Term.class);
    for (Term term : Term.values()) {
      terms.put(term, 0.0);
    }
    formulations.forEach(formulation -> formulation.score(schedule, terms));
    return terms;
  }

  /** The name of the equipment that a lever belongs to. */
  public String owner(int lever) {
    return leverOwners.get(lever).name();
  }

  /** The limit of the equipment's own, if any, that keeps a lever from rising or from falling. */
  public Optional<String> obstacle(Schedule schedule, int period, int lever, boolean rising) {
    return leverOwners.get(lever).obstacle(schedule, period, draft.levers.get(lever), rising);
  }
}
