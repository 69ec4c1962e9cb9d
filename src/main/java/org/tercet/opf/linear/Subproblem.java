package org.tercet.opf.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.tercet.opf.exact.Aim;
import org.tercet.opf.exact.Evaluation;
import org.tercet.opf.exact.Evaluator;
import org.tercet.opf.model.EquipmentModel;
import org.tercet.opf.model.Lever;
import org.tercet.powerflow.Linearisation;
import org.tercet.powerflow.Quantity;
import org.tercet.powerflow.Weights;
import org.tercet.solver.Linear;
import org.tercet.solver.Problem;
import org.tercet.solver.Solution;

/**
 * The mixed-integer quadratic problem around one schedule. With d the change of a period's levers,
 * it minimises the equipment's own costs, plus the cost of the linearised import, plus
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
  private final Lessons lessons;
  private final LimitRows.Caution caution;
  private final Problem problem;
  private final List<Part> parts;
  private final List<ToDoubleFunction<Solution>> importCosts = new ArrayList<>();

  /** What one period contributes. */
  private record Part(
      PeriodModel model, Linear importKw, Linear terms, double[] hessian, LimitRows limits) {}

  /**
   * Linearises every period.
   *
   * @param curvedLoss whether loss gets its curvature, or stays linear as in Liu et al.
   */
  public Subproblem(Evaluator evaluator, Evaluation at, Lessons lessons, boolean curvedLoss) {
    this.evaluator = evaluator;
    this.lessons = lessons;
    equipment = evaluator.equipment();
    terms = new NetworkTerms(evaluator);
    caution = LimitRows.Caution.of(equipment.levers());
    parts = evaluator.eachPeriod(t -> part(at, t, curvedLoss));
    problem = equipment.problem();
    for (int t = 0; t < parts.size(); t++) {
      Part part = parts.get(t);
      importCosts.add(equipment.importCost().add(problem, t, part.importKw()));
      problem.addCost(part.terms());
      int curved = (int) Math.round(Math.sqrt(part.hessian().length));
      problem.addCurvature(
          Arrays.copyOf(part.model().variables, curved),
          part.hessian(),
          Arrays.copyOf(part.model().centre, curved));
    }
    evaluator.aims().forEach(this::addAim);
  }

  private void addAim(Aim aim) {
    Linear energy = Linear.of(equipment.finalEnergyVariable(aim.device(), aim.battery()));
    Linear miss = Linear.of(problem.addVariable(parts.size() - 1, 0, Double.POSITIVE_INFINITY));
    problem.addAtMost(energy.minus(miss), aim.kwh());
    problem.addAtLeast(energy.plus(miss), aim.kwh());
    problem.addCost(miss.times(aim.costPerKwh()));
  }

  private Part part(Evaluation at, int period, boolean curvedLoss) {
    PeriodModel model = new PeriodModel(evaluator, at, period);
    double value = NetworkTerms.value(evaluator.study().objective(), at.periods().get(period));
    Weights slopes =
        terms.qualitySlopes(model.flow).add(Quantity.Total.LOSS_KW, terms.lossWeight());
    double lossCost =
        terms.lossWeight() + equipment.importCost().slope(period, model.flow.importKw());
    Bend.Shape shape = terms.shape(curvedLoss ? lossCost : 0);
    Bend bend = lessons.bends[period];
    if (bend == null || !bend.shape().equals(shape)) {
      bend = new Bend(shape, shape.isFlat() ? new double[0] : hessian(model, period, shape));
      lessons.bends[period] = bend;
    }
    return new Part(
        model,
        model.of(Quantity.Total.IMPORT_KW),
        model.of(value, slopes),
        bend.hessian(),
        new LimitRows(evaluator.gauges(), model, period, lessons.watched[period], caution));
  }

  /** Shedding is left linear: a feeder may have thousands of loads, and limits decide it. */
  private double[] hessian(PeriodModel model, int period, Bend.Shape shape) {
    List<Lever> curved =
        equipment.levers().stream().filter(lever -> !(lever instanceof Lever.Shed)).toList();
    Gearbox gearbox = new Gearbox(evaluator.studyFlow(), curved, period);
    Linearisation linearisation =
        curved.size() == equipment.levers().size()
            ? model.linearisation()
            : model.flow.linearise(gearbox.controls());
    return gearbox.leverHessian(terms.curvature(linearisation, shape));
  }

  /** How much the objective of a period can change across all bounds; never zero. */
  public double stake() {
    double stake = 0;
    for (int variable = 0; variable < problem.variableCount(); variable++) {
      double range = problem.upper(variable) - problem.lower(variable);
      if (Double.isFinite(range)) {
        stake += (Math.abs(problem.cost(variable)) + problem.squareCost(variable) * range) * range;
      }
    }
    return stake > 1e-12 ? stake / parts.size() : 1;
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
      Function<Problem, Solution> first,
      BiFunction<Problem, Solution, Solution> again) {
    addDamping(damping);
    addLimits(penalty);
    Solution solution = first.apply(problem);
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
    lessons.rows.removeIf(row -> !lessons.watched[row.period()].get(row.gauge()));
    for (int t = 0; t < parts.size(); t++) {
      for (int gauge : lessons.watched[t].stream().toArray()) {
        lessons.rows.add(new Lessons.Row(t, gauge));
      }
    }
    lessons.rows.forEach(
        row -> parts.get(row.period()).limits().addTo(problem, row.gauge(), penalty));
  }

  private void addDamping(double damping) {
    for (int t = 0; t < parts.size(); t++) {
      PeriodModel model = parts.get(t).model();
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

  private Step step(Solution solution, double damping, double penalty, double bound) {
    double[] x = solution.values();
    int levers = equipment.levers().size();
    double objective = solution.objective();
    double[] violationPu = new double[parts.size()];
    double[] move = new double[parts.size() * levers];
    List<Shadow> shadows = new ArrayList<>();
    for (int t = 0; t < parts.size(); t++) {
      Part part = parts.get(t);
      violationPu[t] = part.limits().violationPu(x);
      objective -= penalty * violationPu[t];
      for (int k = 0; k < levers; k++) {
        double range = equipment.range(k, t);
        double share =
            range > 0 ? (x[part.model().variables[k]] - part.model().centre[k]) / range : 0;
        move[t * levers + k] = share;
        objective -= damping * share * share / 2;
      }
      shadows.add(part.limits().shadow(solution, importCosts.get(t).applyAsDouble(solution)));
    }
    return new Step(
        equipment.schedule(x), solution.choices(), objective, violationPu, move, shadows, bound);
  }
}
