package org.tercet.internal.opf.equipment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.tercet.internal.device.ControlVariable;
import org.tercet.internal.device.Device;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.Dispatch;
import org.tercet.internal.device.Formulation;
import org.tercet.internal.device.ModelBuilder;
import org.tercet.internal.device.Switching;
import org.tercet.internal.device.SwitchingFormulation;
import org.tercet.internal.device.capacitor.CapacitorBank;
import org.tercet.internal.device.generator.DispatchableGenerator;
import org.tercet.internal.device.generator.GeneratorFormulation;
import org.tercet.internal.device.regulator.Regulator;
import org.tercet.internal.device.renewable.Renewable;
import org.tercet.internal.device.renewable.RenewableFormulation;
import org.tercet.internal.device.shedding.SheddingFormulation;
import org.tercet.internal.device.storage.Storage;
import org.tercet.internal.device.storage.StorageFormulation;
import org.tercet.internal.device.storage.VariableSize;
import org.tercet.internal.objective.ObjectiveTerm;
import org.tercet.internal.solver.mip.Choices;
import org.tercet.internal.solver.model.Interval;
import org.tercet.internal.solver.model.Problem;
import org.tercet.internal.study.StudyModel;

/**
 * The variables, rows and costs of all of a study's equipment. A model of the network completes a
 * copy of its problem, joining the controls to the limits and to the cost of import.
 */
public final class EquipmentModel {
  /** How far, in kW, kWh or steps, a schedule may miss a row through rounding. */
  private static final double TOLERANCE = 1e-3;

  /** A control nearer to a bound, or to zero, than this share of its range is put there. */
  private static final double SNAP = 1e-8;

  private final ModelBuilder builder;
  private final List<Formulation> formulations = new ArrayList<>();
  private final List<Formulation> controlOwners = new ArrayList<>();
  private final List<VariableSize> sizes = new ArrayList<>();
  private final ImportCost importCost;

  public EquipmentModel(StudyModel study) {
    this(study, false, 0);
  }

  /**
   * A day that repeats: switches move from their last position to their first. The study's last
   * {@code sized} devices are storage of {@link VariableSize}.
   */
  public static EquipmentModel cyclic(StudyModel study, int sized) {
    return new EquipmentModel(study, true, sized);
  }

  private EquipmentModel(StudyModel study, boolean cyclic, int sized) {
    builder = new ModelBuilder(study, cyclic);
    for (int d = 0; d < study.devices().size(); d++) {
      Device device = study.devices().get(d);
      if (device instanceof DispatchableGenerator unit) {
        add(new GeneratorFormulation(builder, d, unit));
      } else if (device instanceof Renewable plant) {
        add(new RenewableFormulation(builder, d, plant));
      } else if (device instanceof Storage storage) {
        VariableSize size = null;
        if (d >= study.devices().size() - sized) {
          size = new VariableSize(builder, storage);
          sizes.add(size);
        }
        for (int battery = 0; battery < storage.batteries().size(); battery++) {
          add(new StorageFormulation(builder, d, storage, battery, size));
        }
      }
    }
    for (int r = 0; r < study.regulators().size(); r++) {
      Regulator regulator = study.regulators().get(r);
      addSwitch(regulator.name(), new ControlVariable.TapPosition(r), regulator.switching());
    }
    for (int c = 0; c < study.capacitors().size(); c++) {
      CapacitorBank bank = study.capacitors().get(c);
      addSwitch(bank.name(), new ControlVariable.CapacitorSteps(c), bank.switching());
    }
    for (int load = 0; load < study.demand().loads().size(); load++) {
      OptionalDouble cost = study.demand().loads().get(load).sheddingCost();
      if (cost.isPresent()) {
        add(new SheddingFormulation(builder, load, cost.getAsDouble()));
      }
    }
    importCost = new ImportCost(builder);
  }

  private void addSwitch(String name, ControlVariable control, Switching switching) {
    if (!switching.isFixed()) {
      add(new SwitchingFormulation(builder, name, control, switching));
    }
  }

  private void add(Formulation formulation) {
    formulations.add(formulation);
    while (controlOwners.size() < builder.controls.size()) {
      controlOwners.add(formulation);
    }
  }

  public StudyModel study() {
    return builder.study;
  }

  /** A fresh copy, ready for the rows of the network. */
  public Problem problem() {
    Problem copy = builder.problem.copy();
    copy.beginCoupling();
    return copy;
  }

  /** Powers, then positions, then shedding. What no control sets stays as in the idle dispatch. */
  public List<ControlVariable> controls() {
    return Collections.unmodifiableList(builder.controls);
  }

  public int variable(int control, int period) {
    return builder.controlVariables.get(control)[period];
  }

  /** The variable for one battery's energy at the end of the horizon. */
  public int finalEnergyVariable(int device, int battery) {
    return builder.finalEnergies.getOrDefault(device, List.of()).get(battery);
  }

  /** How far a control can move in a period. */
  public double range(int control, int period) {
    int variable = variable(control, period);
    return builder.problem.upper(variable) - builder.problem.lower(variable);
  }

  /** In the order of the devices. */
  public List<VariableSize> sizes() {
    return Collections.unmodifiableList(sizes);
  }

  public ImportCost importCost() {
    return importCost;
  }

  /** The schedule that a solution of the problem stands for. */
  public DeviceSchedule schedule(double[] x) {
    DeviceSchedule schedule = DeviceSchedule.idle(study());
    for (int k = 0; k < builder.controls.size(); k++) {
      for (int t = 0; t < study().periods(); t++) {
        builder.controls.get(k).set(schedule.at(t), snapped(variable(k, t), x));
      }
    }
    formulations.forEach(formulation -> formulation.finish(x, schedule));
    return schedule;
  }

  private double snapped(int variable, double[] x) {
    Interval bounds = bounds(variable);
    double near = SNAP * (bounds.high() - bounds.low());
    double whole = builder.problem.isInteger(variable) ? Math.rint(x[variable]) + 0.0 : 0;
    for (double target : new double[] {whole, bounds.low(), bounds.high()}) {
      if (Math.abs(x[variable] - target) <= near) {
        return bounds.clamp(target) + 0.0;
      }
    }
    return bounds.clamp(x[variable]);
  }

  /** A point on the way between two schedules. It holds if both do and share their integers. */
  public DeviceSchedule blend(DeviceSchedule from, DeviceSchedule to, double fraction) {
    DeviceSchedule between = DeviceSchedule.idle(study());
    for (ControlVariable control : builder.controls) {
      for (int t = 0; t < study().periods(); t++) {
        double start = control.get(from.at(t));
        control.set(between.at(t), start + fraction * (control.get(to.at(t)) - start));
      }
    }
    formulations.forEach(formulation -> formulation.blend(from, to, fraction, between));
    return between;
  }

  /** Another study's dispatches, brought inside this one's bounds; past their end, idle ones. */
  public DeviceSchedule adopt(List<Dispatch> others) {
    DeviceSchedule schedule = DeviceSchedule.idle(study());
    for (int t = 0; t < study().periods(); t++) {
      Dispatch other = others.get(Math.min(t, others.size() - 1));
      for (int k = 0; k < builder.controls.size(); k++) {
        ControlVariable control = builder.controls.get(k);
        if (t < others.size() || builder.problem.isInteger(variable(k, t))) {
          control.set(schedule.at(t), bounds(variable(k, t)).clamp(control.get(other)));
        }
      }
      for (int d = 0; d < other.on().length; d++) {
        Device device = study().devices().get(d);
        schedule.at(t).on()[d] =
            device.isInService(t) && (other.on()[d] || !(device instanceof DispatchableGenerator));
      }
    }
    return schedule;
  }

  /** Powers and shedding a share of the way to their upper bounds; below 0, to their lower ones. */
  public DeviceSchedule supporting(double effort) {
    DeviceSchedule schedule = DeviceSchedule.idle(study());
    for (int k = 0; k < builder.controls.size(); k++) {
      ControlVariable control = builder.controls.get(k);
      if (control instanceof ControlVariable.Shed
          || (control instanceof ControlVariable.Power power && !power.reactive())) {
        for (int t = 0; t < study().periods(); t++) {
          Interval bounds = bounds(variable(k, t));
          double idle = control.get(schedule.at(t));
          control.set(
              schedule.at(t),
              idle + Math.abs(effort) * ((effort > 0 ? bounds.high() : bounds.low()) - idle));
        }
      }
    }
    return schedule;
  }

  private Interval bounds(int variable) {
    return new Interval(builder.problem.lower(variable), builder.problem.upper(variable));
  }

  public boolean hasIntegers() {
    return builder.problem.integers().length > 0;
  }

  /** Whether a schedule holds every limit of the equipment, whole positions included. */
  public boolean admits(DeviceSchedule schedule) {
    double[] x = values(schedule);
    for (int variable : builder.problem.integers()) {
      if (x[variable] != Math.rint(x[variable])) {
        return false;
      }
    }
    return builder.problem.violationAt(x) <= TOLERANCE;
  }

  /** The integers of a schedule. */
  public Choices choices(DeviceSchedule schedule) {
    return Choices.nearest(builder.problem, values(schedule));
  }

  private double[] values(DeviceSchedule schedule) {
    double[] x = new double[builder.meanings.size()];
    for (int variable = 0; variable < x.length; variable++) {
      x[variable] = builder.meanings.get(variable).in(schedule, x);
    }
    return x;
  }

  /** Every term, holding what the equipment itself contributes under a schedule. */
  public Map<ObjectiveTerm, Double> terms(DeviceSchedule schedule) {
    Map<ObjectiveTerm, Double> terms = new EnumMap<>(ObjectiveTerm.class);
    for (ObjectiveTerm term : ObjectiveTerm.values()) {
      terms.put(term, 0.0);
    }
    formulations.forEach(formulation -> formulation.score(schedule, terms));
    return terms;
  }

  /** The name of the equipment that a control belongs to. */
  public String owner(int control) {
    return controlOwners.get(control).name();
  }

  /** The limit of the equipment's own, if any, that keeps a control from rising or from falling. */
  public Optional<String> obstacle(
      DeviceSchedule schedule, int period, int control, boolean rising) {
    return controlOwners
        .get(control)
        .obstacle(schedule, period, builder.controls.get(control), rising);
  }
}
