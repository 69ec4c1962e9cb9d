package org.tercet.internal.opf.equipment;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import org.tercet.internal.device.ControlVariable;
import org.tercet.internal.device.Device;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.Dispatch;
import org.tercet.internal.device.Equipment;
import org.tercet.internal.device.ModelBuilder;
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

  private final StudyModel study;
  private final ModelBuilder builder;

  private final ImportCost importCost;

  public EquipmentModel(StudyModel study) {
    this(study, new ModelBuilder(study, false));
  }

  public EquipmentModel(StudyModel study, ModelBuilder builder) {
    this(study, builder, (equipment, index) -> equipment.formulate(builder, index));
  }

  /** For a job that formulates some equipment in a way of its own. */
  public EquipmentModel(
      StudyModel study, ModelBuilder builder, ObjIntConsumer<Equipment> formulate) {
    this(study, builder, formulate, () -> {});
  }

  private EquipmentModel(
      StudyModel study, ModelBuilder builder, ObjIntConsumer<Equipment> formulate, Runnable amend) {
    this.study = study;
    this.builder = builder;
    study.fleet().forEach(formulate);
    study.fleet().kinds().forEach(kind -> kind.join(builder));
    amend.run();
    importCost = new ImportCost(builder, study.grid());
  }

  /** For one period of a longer schedule; see {@link HeldCommitments}. */
  public static EquipmentModel holding(StudyModel period, Dispatch dispatch) {
    ModelBuilder builder = new ModelBuilder(period, false);
    return new EquipmentModel(
        period,
        builder,
        (equipment, index) -> equipment.formulate(builder, index),
        () -> HeldCommitments.hold(builder, dispatch));
  }

  public StudyModel study() {
    return study;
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
    builder.formulations.forEach(formulation -> formulation.finish(x, schedule));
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
    builder.formulations.forEach(formulation -> formulation.blend(from, to, fraction, between));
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
        schedule.at(t).on()[d] = device.isInService(t) && (other.on()[d] || !device.isCommitted());
      }
    }
    return schedule;
  }

  /**
   * Moves each kW and each shed fraction from idle towards its upper bound, by a fraction of the
   * way. A negative fraction moves them towards their lower bounds.
   */
  public DeviceSchedule withOutputRaised(double fraction) {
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
              idle + Math.abs(fraction) * ((fraction > 0 ? bounds.high() : bounds.low()) - idle));
        }
      }
    }
    return schedule;
  }

  private Interval bounds(int variable) {
    return new Interval(builder.problem.lower(variable), builder.problem.upper(variable));
  }

  /** Whether anything joins one period to another, such as stored energy or a count of moves. */
  public boolean couplesPeriods() {
    return builder.problem.rows().stream()
        .anyMatch(row -> builder.problem.spansStages(row.expression()));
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
    double[] x = new double[builder.valueRules.size()];
    for (int variable = 0; variable < x.length; variable++) {
      x[variable] = builder.valueRules.get(variable).in(schedule, x);
    }
    return x;
  }

  /** Every term, holding what the equipment itself contributes under a schedule. */
  public Map<ObjectiveTerm, Double> terms(DeviceSchedule schedule) {
    Map<ObjectiveTerm, Double> terms = new EnumMap<>(ObjectiveTerm.class);
    for (ObjectiveTerm term : ObjectiveTerm.values()) {
      terms.put(term, 0.0);
    }
    builder.formulations.forEach(formulation -> formulation.score(schedule, terms));
    return terms;
  }

  /** The name of the equipment that a control belongs to. */
  public String owner(int control) {
    return builder.owners.get(control).name();
  }

  /** The limit of the equipment's own, if any, that keeps a control from rising or from falling. */
  public Optional<String> obstacle(
      DeviceSchedule schedule, int period, int control, boolean rising) {
    return builder
        .owners
        .get(control)
        .obstacle(schedule, period, builder.controls.get(control), rising);
  }
}
