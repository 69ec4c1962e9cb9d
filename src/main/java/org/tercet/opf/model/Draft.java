package org.tercet.opf.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.tercet.result.Schedule;
import org.tercet.solver.Linear;
import org.tercet.solver.Problem;
import org.tercet.study.Study;
import org.tercet.study.Term;

/**
 * The problem while formulations add to it. Each variable says how its value follows from a
 * schedule, so that any schedule can be checked against the same rows that the solver obeys.
 */
final class Draft {
  final Study study;

  /** Whether the horizon repeats, so that its first period follows its last. */
  final boolean cyclic;

  final Problem problem = new Problem();
  final List<Meaning> meanings = new ArrayList<>();
  final List<Lever> levers = new ArrayList<>();

  /** By lever and then by period. */
  final List<int[]> leverVariables = new ArrayList<>();

  /** By device: each battery's energy at the end of the horizon. */
  final Map<Integer, List<Integer>> finalEnergies = new HashMap<>();

  /** A variable's value, given the schedule and the values of the variables made before it. */
  @FunctionalInterface
  interface Meaning {
    double in(Schedule schedule, double[] x);
  }

  Draft(Study study, boolean cyclic) {
    this.cyclic = cyclic;
    this.study = study;
  }

  int variable(int period, double lower, double upper, Meaning meaning) {
    meanings.add(meaning);
    return problem.addVariable(period, lower, upper);
  }

  int integer(int period, double lower, double upper, Meaning meaning) {
    meanings.add(meaning);
    return problem.addInteger(period, lower, upper);
  }

  /** A variable for each period; taps and capacitor steps are whole. */
  int[] lever(Lever lever, IntToDoubleFunction lower, IntToDoubleFunction upper) {
    boolean whole = lever instanceof Lever.TapPosition || lever instanceof Lever.CapacitorSteps;
    int[] variables = new int[study.periods()];
    for (int t = 0; t < variables.length; t++) {
      int period = t;
      Meaning meaning = (schedule, x) -> lever.get(schedule.at(period));
      double low = lower.applyAsDouble(t);
      double high = upper.applyAsDouble(t);
      variables[t] = whole ? integer(t, low, high, meaning) : variable(t, low, high, meaning);
    }
    levers.add(lever);
    leverVariables.add(variables);
    return variables;
  }

  /** The term's weight times the length of a period. */
  double weightedHours(Term term) {
    return study.objective().weight(term) * study.stepHours();
  }

  void cost(Term term, Linear amount) {
    problem.addCost(amount.times(study.objective().weight(term)));
  }

  void costPerHour(Term term, Linear rate) {
    problem.addCost(rate.times(weightedHours(term)));
  }
}
