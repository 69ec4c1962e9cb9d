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
import org.tercet.internal.powerflow.sensitivity.LossPrices;
import org.tercet.internal.powerflow.sensitivity.Segmentation;
import org.tercet.internal.powerflow.sensitivity.SegmentedNetwork;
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

  private final Problem problem;
  private final boolean sparse;
  private final List<Linear> imports = new ArrayList<>();
  private final List<LinearisedPeriod> periods;
  private final List<LimitRows> limits;
  private final List<BandRows> bands;
  private final List<ToDoubleFunction<MipSolution>> importCosts = new ArrayList<>();

  /** What one period contributes. */
  private record PeriodTerms(
      LinearisedPeriod model,
      Linear importKw,
      Linear terms,
      double[][] hessian,
      Optional<SegmentedNetwork> segments) {}

  /**
   * Linearises every period.
   *
   * @param lastDuals of the subproblem before, which weigh the curvature; may be empty
   * @param curvedLoss whether loss gets its curvature, or stays linear as in Liu et al.
   */
  public Subproblem(
      Evaluator evaluator,
      Evaluation at,
      ActiveSet activeSet,
      List<PeriodDuals> lastDuals,
      boolean curvedLoss) {
    this.evaluator = evaluator;
    this.activeSet = activeSet;
    equipment = evaluator.equipment();
    terms = new NetworkTerms(evaluator);
    Optional<Segmentation> cuts = activeSet.segmentation(evaluator, at);
    problem = equipment.problem();
    sparse = cuts.isPresent();
    periods = new ArrayList<>();
    for (PeriodTerms part : evaluator.eachPeriod(t -> part(at, t, cuts, lastDuals, curvedLoss))) {
      add(part, cuts);
    }
    for (int t = 0; t < periods.size(); t++) {
      importCosts.add(equipment.importCost().add(problem, t, imports.get(t)));
    }
    evaluator.targets().forEach(this::addTarget);
    LimitRows.Screening screening = LimitRows.Screening.of(equipment.controls(), cuts.isPresent());
    limits =
        evaluator.eachPeriod(
            t -> new LimitRows(evaluator, periods.get(t), t, activeSet, screening));
    bands = evaluator.eachPeriod(t -> new BandRows(evaluator.bands(t), periods.get(t)));
  }

  /** With no subproblem before it. */
  public Subproblem(Evaluator evaluator, Evaluation at, ActiveSet activeSet, boolean curvedLoss) {
    this(evaluator, at, activeSet, List.of(), curvedLoss);
  }

  private void add(PeriodTerms part, Optional<Segmentation> cuts) {
    int period = periods.size();
    LinearisedPeriod model = part.model();
    periods.add(model);
    if (part.segments().isPresent()) {
      SegmentVariables sparse =
          new SegmentVariables(part.segments().get(), cuts.orElseThrow(), problem, period, model);
      sparse.addCurvature(part.hessian());
      model.use(sparse);
    } else if (part.hessian().length > 0) {
      int curved = (int) Math.round(Math.sqrt(part.hessian()[0].length));
      problem.addCurvature(
          Arrays.copyOf(model.variables, curved),
          part.hessian()[0],
          Arrays.copyOf(model.centre, curved));
    }
    problem.addCost(part.terms());
    imports.add(part.importKw());
  }

  private void addTarget(FinalChargeTarget target) {
    Linear energy = Linear.of(equipment.finalEnergyVariable(target.device(), target.battery()));
    Linear miss = Linear.of(problem.addVariable(periods.size() - 1, 0, Double.POSITIVE_INFINITY));
    problem.addAtMost(energy.minus(miss), target.kwh());
    problem.addAtLeast(energy.plus(miss), target.kwh());
    problem.addCost(miss.times(target.costPerKwh()));
  }

  private PeriodTerms part(
      Evaluation at,
      int period,
      Optional<Segmentation> cuts,
      List<PeriodDuals> lastDuals,
      boolean curvedLoss) {
    LinearisedPeriod model = new LinearisedPeriod(evaluator, at, period);
    Optional<SegmentedNetwork> segments =
        cuts.map(found -> new SegmentedNetwork(model.linearisation(), found));
    double value = NetworkTerms.value(evaluator.study().objective(), at.periods().get(period));
    QuantityWeights slopes =
        terms.qualitySlopes(model.flow).add(Quantity.Total.LOSS_KW, terms.lossWeight());
    PeriodDuals duals =
        lastDuals.isEmpty()
            ? PeriodDuals.unlimited(equipment.importCost().slope(period, model.flow.importKw()))
            : lastDuals.get(period);
    PeriodHessian.HessianWeights weights =
        terms.shape(
            curvedLoss ? terms.lossPrices(model.linearisation(), duals) : LossPrices.uniform(0));
    PeriodHessian hessian = activeSet.hessians[period];
    if (hessian == null || !hessian.weights().isNear(weights)) {
      double[][] blocks =
          weights.isFlat()
              ? new double[0][]
              : segments.isPresent()
                  ? terms.curvature(segments.get()::curvature, evaluator.flow(), weights)
                  : new double[][] {hessian(model, period, weights)};
      hessian = new PeriodHessian(weights, blocks);
      activeSet.hessians[period] = hessian;
    }
    return new PeriodTerms(
        model,
        model.byControls(Quantity.Total.IMPORT_KW),
        model.of(value, slopes),
        hessian.blocks(),
        segments);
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
    return controlMap.controlHessian(
        terms.curvature(linearisation::curvature, evaluator.flow(), shape));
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
    return objectiveScale > 1e-12 ? objectiveScale / periods.size() : 1;
  }

  /**
   * Solves it, adding rows until no limit left out is broken. A large one is not solved again for
   * that, since the next step does as much and linearises afresh. Call this only once.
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
    for (int t = 0; t < bands.size(); t++) {
      bands.get(t).addTo(problem, t, penalty);
    }
    addLimits(penalty);
    MipSolution solution = first.apply(problem);
    double bound = solution.bound();
    for (int round = 0; solution.status().hasAnswer(); round++) {
      double[] x = solution.values();
      boolean misses = evaluator.eachPeriod(t -> limits.get(t).watchBroken(x)).contains(true);
      if (!misses || round == (sparse ? 0 : MOST_ROW_ROUNDS)) {
        return Optional.of(step(solution, damping, penalty, bound, misses && sparse));
      }
      addLimits(penalty);
      solution = again.apply(problem, solution);
      bound = Math.max(bound, solution.bound());
    }
    return Optional.empty();
  }

  private void addLimits(double penalty) {
    List<int[]> watched = evaluator.eachPeriod(t -> limits.get(t).prepareWatched());
    activeSet.rows.removeIf(row -> !activeSet.watched[row.period()].get(row.limit()));
    for (int t = 0; t < periods.size(); t++) {
      for (int limit : watched.get(t)) {
        activeSet.rows.add(new ActiveSet.LimitRow(t, limit));
      }
    }
    activeSet.rows.forEach(row -> limits.get(row.period()).addTo(problem, row.limit(), penalty));
  }

  private void addDamping(double damping) {
    for (int t = 0; t < periods.size(); t++) {
      LinearisedPeriod model = periods.get(t);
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

  private Step step(
      MipSolution solution, double damping, double penalty, double bound, boolean misses) {
    double[] x = solution.values();
    int controls = equipment.controls().size();
    double objective = solution.objective();
    double[] violationPu = new double[periods.size()];
    double[] move = new double[periods.size() * controls];
    List<PeriodDuals> duals = new ArrayList<>();
    for (int t = 0; t < periods.size(); t++) {
      LinearisedPeriod model = periods.get(t);
      violationPu[t] = limits.get(t).violationPu(x) + bands.get(t).violationPu(x);
      objective -= penalty * violationPu[t];
      for (int k = 0; k < controls; k++) {
        double range = equipment.range(k, t);
        double share = range > 0 ? (x[model.variables[k]] - model.centre[k]) / range : 0;
        move[t * controls + k] = share;
        objective -= damping * share * share / 2;
      }
      duals.add(
          bands
              .get(t)
              .addTo(
                  limits.get(t).duals(solution, importCosts.get(t).applyAsDouble(solution)),
                  solution));
    }
    return new Step(
        equipment.schedule(x),
        solution.choices(),
        objective,
        violationPu,
        move,
        duals,
        bound,
        misses);
  }
}
