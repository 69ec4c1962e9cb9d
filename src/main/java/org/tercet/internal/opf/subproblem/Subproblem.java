package org.tercet.internal.opf.subproblem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.tercet.internal.device.ControlVariable;
import org.tercet.internal.opf.equipment.EquipmentModel;
import org.tercet.internal.opf.evaluate.Evaluation;
import org.tercet.internal.opf.evaluate.Evaluator;
import org.tercet.internal.opf.evaluate.FinalChargeTarget;
import org.tercet.internal.powerflow.Quantity;
import org.tercet.internal.powerflow.QuantityWeights;
import org.tercet.internal.powerflow.sensitivity.Linearisation;
import org.tercet.internal.solver.mip.MipSolution;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.solver.model.Problem;

/**
 * The mixed-integer quadratic problem around one schedule. With d the change of a period's
 * controls, it minimises the equipment's own costs, plus the cost of the linearised import, plus
 *
 * <pre>g'd + d'Hd / 2 + damping |d / range|² / 2 + penalty × slacks</pre>
 *
 * where g and H are the slope and curvature of the network's terms, subject to the equipment's rows
 * and to the linearised limits less their slacks.
 */
public final class Subproblem {
  private static final int MOST_ROW_ROUNDS = 12;

  private final Evaluator evaluator;
  private final EquipmentModel equipment;
  private final NetworkTerms terms;
  private final ActiveSet activeSet;
  private final LimitRows.Screening screening;
  private final Problem problem;
  private final List<PeriodTerms> parts;
  private final List<ToDoubleFunction<MipSolution>> importCosts = new ArrayList<>();

  /** What one period contributes. */
  private record PeriodTerms(
      LinearisedPeriod model, Linear importKw, Linear terms, double[] hessian, LimitRows limits) {}

  /**
   * Linearises every period.
   *
   * @param curvedLoss whether loss gets its curvature, or stays linear as in Liu et al.
   */
  public Subproblem(Evaluator evaluator, Evaluation at, ActiveSet activeSet, boolean curvedLoss) {
    this.evaluator = evaluator;
    this.activeSet = activeSet;
    equipment = evaluator.equipment();
    terms = new NetworkTerms(evaluator);
    screening = LimitRows.Screening.of(equipment.controls());
    parts = evaluator.eachPeriod(t -> part(at, t, curvedLoss));
    problem = equipment.problem();
    for (int t = 0; t < parts.size(); t++) {
      PeriodTerms part = parts.get(t);
      importCosts.add(equipment.importCost().add(problem, t, part.importKw()));
      problem.addCost(part.terms());
      int curved = (int) Math.round(Math.sqrt(part.hessian().length));
      problem.addCurvature(
          Arrays.copyOf(part.model().variables, curved),
          part.hessian(),
          Arrays.copyOf(part.model().centre, curved));
    }
    evaluator.targets().forEach(this::addTarget);
  }

  private void addTarget(FinalChargeTarget target) {
    Linear energy = Linear.of(equipment.finalEnergyVariable(target.device(), target.battery()));
    Linear miss = Linear.of(problem.addVariable(parts.size() - 1, 0, Double.POSITIVE_INFINITY));
    problem.addAtMost(energy.minus(miss), target.kwh());
    problem.addAtLeast(energy.plus(miss), target.kwh());
    problem.addCost(miss.times(target.costPerKwh()));
  }

  private PeriodTerms part(Evaluation at, int period, boolean curvedLoss) {
    LinearisedPeriod model = new LinearisedPeriod(evaluator, at, period);
    double value = NetworkTerms.value(evaluator.study().objective(), at.periods().get(period));
    QuantityWeights slopes =
        terms.qualitySlopes(model.flow).add(Quantity.Total.LOSS_KW, terms.lossWeight());
    double lossCost =
        terms.lossWeight() + equipment.importCost().slope(period, model.flow.importKw());
    PeriodHessian.HessianWeights shape = terms.shape(curvedLoss ? lossCost : 0);
    PeriodHessian hessian = activeSet.hessians[period];
    if (hessian == null || !hessian.shape().equals(shape)) {
      hessian =
          new PeriodHessian(shape, shape.isFlat() ? new double[0] : hessian(model, period, shape));
      activeSet.hessians[period] = hessian;
    }
    return new PeriodTerms(
        model,
        model.of(Quantity.Total.IMPORT_KW),
        model.of(value, slopes),
        hessian.hessian(),
        new LimitRows(
            evaluator.operatingLimits(), model, period, activeSet.watched[period], screening));
  }

  /** Shedding is left linear: a feeder may have thousands of loads, and limits decide it. */
  private double[] hessian(LinearisedPeriod model, int period, PeriodHessian.HessianWeights shape) {
    List<ControlVariable> curved =
        equipment.controls().stream()
            .filter(control -> !(control instanceof ControlVariable.Shed))
            .toList();
    ControlMap controlMap = new ControlMap(evaluator.studyFlow(), curved, period);
    Linearisation linearisation =
        curved.size() == equipment.controls().size()
            ? model.linearisation()
            : new Linearisation(model.flow, controlMap.parameters());
    return controlMap.controlHessian(terms.curvature(linearisation, shape));
  }

  /** How much the objective of a period can change across all bounds; never zero. */
  public double objectiveScale() {
    double objectiveScale = 0;
    for (int variable = 0; variable < problem.variableCount(); variable++) {
      double range = problem.upper(variable) - problem.lower(variable);
      if (Double.isFinite(range)) {
        objectiveScale +=
            (Math.abs(problem.cost(variable)) + problem.squareCost(variable) * range) * range;
      }
    }
    return objectiveScale > 1e-12 ? objectiveScale / parts.size() : 1;
  }

  /**
   * Solves it, adding rows until no limit left out is broken. A subproblem is solved only once.
   *
   * @param first solves the problem as it stands
   * @param again solves it with more rows, given the answer before; its bound must hold for the
   *     same integers as that of {@code first}
   */
  public Optional<Step> solve(
      double damping,
      double penalty,
      Function<Problem, MipSolution> first,
      BiFunction<Problem, MipSolution, MipSolution> again) {
    addDamping(damping);
    addLimits(penalty);
    MipSolution solution = first.apply(problem);
    double bound = solution.bound();
    for (int round = 0; solution.status().hasAnswer(); round++) {
      double[] x = solution.values();
      if (round == MOST_ROW_ROUNDS
          || !evaluator.eachPeriod(t -> parts.get(t).limits().watchBroken(x)).contains(true)) {
        return Optional.of(step(solution, damping, penalty, bound));
      }
      addLimits(penalty);
      solution = again.apply(problem, solution);
      bound = Math.max(bound, solution.bound());
    }
    return Optional.empty();
  }

  private void addLimits(double penalty) {
    activeSet.rows.removeIf(row -> !activeSet.watched[row.period()].get(row.limit()));
    for (int t = 0; t < parts.size(); t++) {
      for (int limit : activeSet.watched[t].stream().toArray()) {
        activeSet.rows.add(new ActiveSet.LimitRow(t, limit));
      }
    }
    activeSet.rows.forEach(
        row -> parts.get(row.period()).limits().addTo(problem, row.limit(), penalty));
  }

  private void addDamping(double damping) {
    for (int t = 0; t < parts.size(); t++) {
      LinearisedPeriod model = parts.get(t).model();
      for (int k = 0; k < model.variables.length; k++) {
        double range = equipment.range(k, t);
        if (range > 0) {
          double weight = damping / (2 * range * range);
          double centre = model.centre[k];
          problem.addSquareCost(model.variables[k], weight);
          problem.addCost(
              Linear.of(model.variables[k], -2 * weight * centre).plus(weight * centre * centre));
        }
      }
    }
  }

  private Step step(MipSolution solution, double damping, double penalty, double bound) {
    double[] x = solution.values();
    int controls = equipment.controls().size();
    double objective = solution.objective();
    double[] violationPu = new double[parts.size()];
    double[] move = new double[parts.size() * controls];
    List<PeriodDuals> duals = new ArrayList<>();
    for (int t = 0; t < parts.size(); t++) {
      PeriodTerms part = parts.get(t);
      violationPu[t] = part.limits().violationPu(x);
      objective -= penalty * violationPu[t];
      for (int k = 0; k < controls; k++) {
        double range = equipment.range(k, t);
        double share =
            range > 0 ? (x[part.model().variables[k]] - part.model().centre[k]) / range : 0;
        move[t * controls + k] = share;
        objective -= damping * share * share / 2;
      }
      duals.add(part.limits().duals(solution, importCosts.get(t).applyAsDouble(solution)));
    }
    return new Step(
        equipment.schedule(x), solution.choices(), objective, violationPu, move, duals, bound);
  }
}
