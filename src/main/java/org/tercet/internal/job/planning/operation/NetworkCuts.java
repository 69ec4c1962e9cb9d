package org.tercet.internal.job.planning.operation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.Dispatch;
import org.tercet.internal.job.planning.scenario.OltcOffer;
import org.tercet.internal.job.planning.scenario.PlanContext;
import org.tercet.internal.job.planning.scenario.PlanningModel;
import org.tercet.internal.limit.LimitKind;
import org.tercet.internal.limit.OperatingLimit;
import org.tercet.internal.limit.OperatingLimits;
import org.tercet.internal.opf.evaluate.Evaluator;
import org.tercet.internal.opf.subproblem.ControlMap;
import org.tercet.internal.powerflow.Diverged;
import org.tercet.internal.powerflow.Quantity;
import org.tercet.internal.powerflow.QuantityWeights;
import org.tercet.internal.powerflow.sensitivity.Linearisation;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.solver.model.Problem;
import org.tercet.internal.study.StudyModel;

/**
 * A day's network, as planes in its controls that are added where they matter.
 *
 * <p>Hold the injections and the squared source voltage. Within the cone model the least loss and
 * the highest voltages then occur together, where every cone is tight: at the exact power flow. So
 * loss is a convex function of those controls and each squared voltage a concave one, and their
 * tangents, which the power flow's sensitivities give, are the cone model's own cuts. They never
 * exclude a point that the model allows. The LinDistFlow cap is linear as it stands.
 *
 * <p>The sensitivity model takes tangents for every limit, with no such guarantee.
 *
 * <p>A tap changer with ratios from a to b widens its bus's band to [a Vmin, b Vmax].
 */
final class NetworkCuts {
  /** Rows count in thousandths of a pu. */
  static final double ROW_SCALE = 1000;

  /** An excess up to this gets no cut. */
  static final double TOLERANCE_PU = OperatingLimit.TOLERANCE_PU / 4;

  private static final int MOST_HALVINGS = 30;

  /** Neighbours say much the same, so only the worst few buses of a kind get a row at once. */
  private static final int BATCH = 2;

  private final PlanContext setting;
  private final Evaluator evaluator;
  private final DayVariables coordinates;
  private final Problem problem;
  private final Optional<Lossless> lossless;
  private final WholeSteps wholeSteps;
  private final DeviceSchedule resting;
  private final int[] losses;
  private final int[] slacks;

  /** By limit, the variable of the tap changer that could relieve it, or -1. */
  private final int[] relief;

  NetworkCuts(
      PlanContext setting,
      Evaluator evaluator,
      DayVariables coordinates,
      Problem problem,
      DeviceSchedule resting,
      int[] oltcs) {
    this.setting = setting;
    this.evaluator = evaluator;
    this.coordinates = coordinates;
    this.problem = problem;
    this.resting = resting;
    wholeSteps = new WholeSteps(setting.sites(), coordinates, problem);
    StudyModel study = evaluator.study();
    double capacitivePu = setting.model() == PlanningModel.SOCP ? study.limits().maxVoltagePu() : 1;
    lossless = setting.feeder().map(feeder -> new Lossless(feeder, evaluator, capacitivePu));
    losses = new int[study.periods()];
    slacks = new int[study.periods()];
    for (int t = 0; t < losses.length; t++) {
      losses[t] = problem.addVariable(t, 0, Double.POSITIVE_INFINITY);
      slacks[t] = problem.addVariable(t, 0, 0);
      problem.addCost(
          Linear.of(losses[t], lossPrice(study, t)).plus(Linear.of(slacks[t], setting.penalty())));
    }
    List<String> buses = setting.sites().oltcBuses();
    relief = new int[evaluator.operatingLimits().count()];
    for (int g = 0; g < relief.length; g++) {
      OperatingLimit limit = evaluator.operatingLimits().get(g);
      int site = isVoltage(limit) ? buses.indexOf(Customers.busOf(limit, evaluator.flow())) : -1;
      relief[g] = site < 0 ? -1 : oltcs[site];
    }
  }

  /** Of one kW for a period. Losses never earn: at a negative price they are free. */
  static double lossPrice(StudyModel study, int period) {
    return study.stepHours() * Math.max(0, study.grid().price().at(period));
  }

  /** How far each period may break its limits. The problem holds them at zero. */
  int[] slacks() {
    return slacks;
  }

  /** Adds the planes that a first solve would miss: at rest, and along the substation's tap. */
  void seed() {
    for (int t = 0; t < losses.length; t++) {
      Dispatch rest = resting.at(t);
      Set<Object> seen = new HashSet<>();
      new Snapshot(t, rest).seed(seen, true);
      for (SourceTap tap : coordinates.tap().stream().toList()) {
        for (int step : new int[] {1, -1}) {
          Dispatch moved = coordinates.between(t, rest, rest, 0);
          int end = step > 0 ? tap.switching.max() : tap.switching.min();
          boolean promising = true;
          while (promising && tap.control.get(moved) != end) {
            tap.control.set(moved, tap.control.get(moved) + step);
            promising = near(t, moved).seed(seen, step > 0);
          }
        }
      }
    }
  }

  /** Cuts x off wherever it breaks a limit, or understates a loss by more than a share. */
  void separate(double[] x, double lossError) {
    DeviceSchedule schedule = coordinates.schedule(x);
    for (int t = 0; t < losses.length; t++) {
      Snapshot at = near(t, schedule.at(t));
      double slackPu = x[slacks[t]] / ROW_SCALE;
      double[] excesses = at.excessesPu(x);
      double least = at.pulledBack ? Double.NEGATIVE_INFINITY : slackPu + TOLERANCE_PU;
      worst(excesses, least).forEach(at::addLimit);
      if (x[losses[t]] < (1 - lossError) * at.flow.lossKw() - 1e-4) {
        at.addLoss();
      }
    }
  }

  /** Of the limits past a level: the worst of each kind at each tap changer site, and elsewhere. */
  private List<Integer> worst(double[] excesses, double least) {
    Set<Object> places = new HashSet<>();
    Map<LimitKind, Integer> taken = new EnumMap<>(LimitKind.class);
    return IntStream.range(0, excesses.length)
        .filter(g -> excesses[g] > least)
        .boxed()
        .sorted(Comparator.comparingDouble(g -> -excesses[g]))
        .filter(g -> places.add(place(g)))
        .filter(
            g ->
                relief[g] >= 0
                    || taken.merge(evaluator.operatingLimits().get(g).kind(), 1, Integer::sum)
                        <= BATCH)
        .toList();
  }

  private Object place(int g) {
    OperatingLimit limit = evaluator.operatingLimits().get(g);
    return List.of(limit.kind(), Customers.busOf(limit, evaluator.flow()));
  }

  /** Where a dispatch has no power flow, one on the way to it tells why. */
  private Snapshot near(int period, Dispatch wanted) {
    Dispatch dispatch = wanted;
    for (int halvings = 0; ; halvings++) {
      try {
        Snapshot snapshot = new Snapshot(period, dispatch);
        snapshot.pulledBack = halvings > 0;
        return snapshot;
      } catch (Diverged diverged) {
        if (halvings == MOST_HALVINGS) {
          throw diverged;
        }
        dispatch = coordinates.between(period, resting.at(period), dispatch, 0.5);
      }
    }
  }

  private static boolean isVoltage(OperatingLimit limit) {
    return limit.kind() == LimitKind.MIN_VOLTAGE || limit.kind() == LimitKind.MAX_VOLTAGE;
  }

  /** The lossless model is balanced, so there a voltage is the same in pu to any conductor. */
  private static int nodeOf(OperatingLimit voltage) {
    Quantity measured = voltage.legs().get(0);
    return measured instanceof Quantity.VoltageAcross across
        ? across.node()
        : ((Quantity.Voltage) measured).node();
  }

  /** One period under one dispatch. */
  private final class Snapshot {
    final int period;
    final Dispatch dispatch;
    final FlowSolution flow;
    private final OperatingLimits limits;
    boolean pulledBack;
    private final ToDoubleFunction<Quantity> values;
    private final double[] losslessSquares;
    private final ControlMap controlMap;
    private @Nullable Linearisation linearisation;

    Snapshot(int period, Dispatch dispatch) {
      this.period = period;
      this.dispatch = dispatch;
      limits = evaluator.operatingLimits().at(period);
      flow = evaluator.flow().solve(evaluator.point(period, dispatch));
      values = Evaluator.values(flow, flow.voltagesPu());
      losslessSquares =
          lossless.map(model -> model.squares(flow.point(), dispatch)).orElse(new double[0]);
      controlMap = new ControlMap(evaluator.studyFlow(), evaluator.equipment().controls(), period);
    }

    /** Says whether all that it breaks could be relieved by tap changers. */
    boolean seed(Set<Object> seen, boolean withLoss) {
      List<Integer> broken = worst(excessesPu(new double[problem.variableCount()]), TOLERANCE_PU);
      broken.stream().filter(g -> seen.add(place(g))).forEach(this::addLimit);
      if (withLoss) {
        addLoss();
      }
      return broken.stream().allMatch(g -> relief[g] >= 0);
    }

    /** With the tap changers that x has. */
    double[] excessesPu(double[] x) {
      double[] excesses = new double[relief.length];
      for (int g = 0; g < excesses.length; g++) {
        OperatingLimit limit = limits.get(g);
        excesses[g] = excessPu(limit) - (relief[g] < 0 ? 0 : x[relief[g]] * reliefPu(limit));
      }
      return excesses;
    }

    /** A voltage counts by its square, scaled to match near the bound. */
    private double excessPu(OperatingLimit limit) {
      if (!isVoltage(limit)) {
        return limit.excessPu(values);
      }
      double square =
          isLossless(limit) ? losslessSquares[nodeOf(limit)] : Math.pow(limit.value(values), 2);
      return perSquare(limit) * (square - limit.bound() * limit.bound());
    }

    private double reliefPu(OperatingLimit limit) {
      OltcOffer offer = setting.sites().scenario().oltc().orElseThrow();
      double ratio = offer.ratio(limit.perUnit() > 0 ? offer.highest() : offer.lowest());
      return perSquare(limit) * limit.bound() * limit.bound() * (ratio * ratio - 1);
    }

    private double perSquare(OperatingLimit limit) {
      return limit.perUnit() / (2 * Math.max(0.5, limit.bound()));
    }

    private boolean isLossless(OperatingLimit limit) {
      return setting.model() == PlanningModel.LINDISTFLOW
          || (setting.model() == PlanningModel.SOCP && limit.kind() == LimitKind.MAX_VOLTAGE);
    }

    void addLimit(int g) {
      OperatingLimit limit = limits.get(g);
      Linear excess =
          coordinates.plane(period, dispatch, excessPu(limit), controlSlopes(limit), ROW_SCALE);
      double widening = relief[g] < 0 ? 0 : ROW_SCALE * reliefPu(limit);
      problem.addAtMost(
          excess.minus(Linear.of(relief[g], widening)).minus(Linear.of(slacks[period])), 0);
      wholeSteps.add(period, excess, widening, relief[g], slacks[period]);
    }

    private double[] controlSlopes(OperatingLimit limit) {
      if (isVoltage(limit) && isLossless(limit)) {
        double[] slopes = lossless.orElseThrow().controlSlopes(period, flow.point(), nodeOf(limit));
        return Arrays.stream(slopes).map(slope -> slope * perSquare(limit)).toArray();
      }
      QuantityWeights weights = new QuantityWeights();
      double value = limit.value(values);
      for (Quantity leg : limit.legs()) {
        double share =
            limit.legs().size() == 1
                ? 1
                : limit.factor() * values.applyAsDouble(leg) / Math.max(value, 1e-12);
        weights.add(
            leg,
            isVoltage(limit)
                ? 2 * value * perSquare(limit)
                : limit.perUnit() * limit.factor() * share);
      }
      return exactSlopes(weights);
    }

    void addLoss() {
      if (setting.model() != PlanningModel.LINDISTFLOW
          && lossPrice(evaluator.study(), period) > 0) {
        double[] slopes = exactSlopes(new QuantityWeights().add(Quantity.Total.LOSS_KW, 1));
        problem.addAtMost(
            coordinates
                .plane(period, dispatch, flow.lossKw(), slopes, 1)
                .minus(Linear.of(losses[period])),
            0);
      }
    }

    private double[] exactSlopes(QuantityWeights weights) {
      if (linearisation == null) {
        linearisation = new Linearisation(flow, controlMap.parameters());
      }
      return controlMap.controlSlopes(linearisation.gradient(weights).byParameter());
    }
  }
}
