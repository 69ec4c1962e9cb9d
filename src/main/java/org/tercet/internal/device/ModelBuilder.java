package org.tercet.internal.device;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.tercet.internal.objective.ObjectiveTerm;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.solver.model.Problem;

/**
 * The problem while formulations add to it. Each variable says how its value follows from a
 * schedule, so that any schedule can be checked against the same rows that the solver obeys.
 */
public final class ModelBuilder {
  public final StudyView study;

  /** Whether the horizon repeats, so that its first period follows its last. */
  final boolean cyclic;

  public final Problem problem = new Problem();
  public final List<ValueRule> valueRules = new ArrayList<>();
  public final List<ControlVariable> controls = new ArrayList<>();

  /** By control and then by period. */
  public final List<int[]> controlVariables = new ArrayList<>();

  public final List<Formulation> formulations = new ArrayList<>();

  /** By control: the formulation that made it. */
  public final List<Formulation> owners = new ArrayList<>();

  /** By device: each battery's energy at the end of the horizon. */
  public final Map<Integer, List<Integer>> finalEnergies = new HashMap<>();

  /** By device: the variables of each of its kW controls, by period. */
  private final Map<Integer, List<int[]>> activePowers = new HashMap<>();

  /** A variable's value, given the schedule and the values of the variables made before it. */
  @FunctionalInterface
  public interface ValueRule {
    double in(DeviceSchedule schedule, double[] x);
  }

  public ModelBuilder(StudyView study, boolean cyclic) {
    this.cyclic = cyclic;
    this.study = study;
  }

  public int variable(int period, double lower, double upper, ValueRule rule) {
    valueRules.add(rule);
    return problem.addVariable(period, lower, upper);
  }

  public int integer(int period, double lower, double upper, ValueRule rule) {
    valueRules.add(rule);
    return problem.addInteger(period, lower, upper);
  }

  /** A variable for each period; taps and capacitor steps are whole. */
  public int[] control(
      ControlVariable control, IntToDoubleFunction lower, IntToDoubleFunction upper) {
    return control(control, lower, upper, control instanceof ControlVariable.Position);
  }

  /** The same, whole or not as asked. */
  public int[] control(
      ControlVariable control,
      IntToDoubleFunction lower,
      IntToDoubleFunction upper,
      boolean whole) {

    int[] variables = new int[study.periods()];
    for (int t = 0; t < variables.length; t++) {
      int period = t;
      ValueRule rule = (schedule, x) -> control.get(schedule.at(period));
      double low = lower.applyAsDouble(t);
      double high = upper.applyAsDouble(t);
      variables[t] = whole ? integer(t, low, high, rule) : variable(t, low, high, rule);
    }
    if (control instanceof ControlVariable.Power power && !power.reactive()) {
      activePowers.computeIfAbsent(power.device(), device -> new ArrayList<>()).add(variables);
    }
    controls.add(control);
    controlVariables.add(variables);
    return variables;
  }

  /** The parts of a device's kW in a period: each of its controls, or else its idle power. */
  public List<Linear> kwParts(int device, int period) {
    List<int[]> parts = activePowers.get(device);
    return parts == null
        ? List.of(Linear.constant(study.fleet().devices().get(device).idleKw(period)))
        : parts.stream().map(variables -> Linear.of(variables[period])).toList();
  }

  /** The term's weight times the length of a period. */
  public double weightedHours(ObjectiveTerm term) {
    return study.objective().weight(term) * study.stepHours();
  }

  public void cost(ObjectiveTerm term, Linear amount) {
    problem.addCost(amount.times(study.objective().weight(term)));
  }

  public void costPerHour(ObjectiveTerm term, Linear rate) {
    problem.addCost(rate.times(weightedHours(term)));
  }

  /** Takes a formulation that has just added its variables. */
  public void add(Formulation formulation) {
    formulations.add(formulation);
    while (owners.size() < controls.size()) {
      owners.add(formulation);
    }
  }
}
