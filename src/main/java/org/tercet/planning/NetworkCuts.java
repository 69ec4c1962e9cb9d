package org.tercet.planning;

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
import org.tercet.opf.exact.Evaluator;
import org.tercet.opf.exact.Gauge;
import org.tercet.opf.linear.Gearbox;
import org.tercet.powerflow.Diverged;
import org.tercet.powerflow.Linearisation;
import org.tercet.powerflow.Quantity;
import org.tercet.powerflow.Solution;
import org.tercet.powerflow.Weights;
import org.tercet.result.Dispatch;
import org.tercet.result.LimitKind;
import org.tercet.result.Schedule;
import org.tercet.solver.Linear;
import org.tercet.solver.Problem;
import org.tercet.study.Study;

/**
 * A day's network, as planes in its levers that are added where they matter.
 *
 * <p>Hold the injections and the squared source voltage. Within the cone model the least loss and
 * the highest voltages then occur together, where every cone is tight: at the exact power flow. So
 * loss is a convex function of those levers and each squared voltage a concave one, and their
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
  static final double TOLERANCE_PU = Gauge.TOLERANCE_PU / 4;

  private static final int MOST_HALVINGS = 30;

  /** Neighbours say much the same, so only the worst few buses of a kind get a row at once. */
  private static final int BATCH = 2;

  private final Setting setting;
  private final Evaluator evaluator;
  private final Coordinates coordinates;
  private final Problem problem;
  private final Optional<Lossless> lossless;
  private final WholeSteps wholeSteps;
  private final Schedule resting;
  private final int[] losses;
  private final int[] slacks;

  /** By gauge, the variable of the tap changer that could relieve it, or -1. */
  private final int[] relief;

  NetworkCuts(
      Setting setting,
      Evaluator evaluator,
      Coordinates coordinates,
      Problem problem,
      Schedule resting,
      int[] oltcs) {
    this.setting = setting;
    this.evaluator = evaluator;
    this.coordinates = coordinates;
    this.problem = problem;
    this.resting = resting;
    wholeSteps = new WholeSteps(setting.sites(), coordinates, problem);
    Study study = evaluator.study();
    double capacitivePu = setting.model() == NetworkModel.SOCP ? study.limits().maxVoltagePu() : 1;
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
    relief = new int[evaluator.gauges().count()];
    for (int g = 0; g < relief.length; g++) {
      Gauge gauge = evaluator.gauges().get(g);
      int site = isVoltage(gauge) ? buses.indexOf(Customers.busOf(gauge, evaluator.flow())) : -1;
      relief[g] = site < 0 ? -1 : oltcs[site];
    }
  }

  /** Of one kW for a period. Losses never earn: at a negative price they are free. */
  static double lossPrice(Study study, int period) {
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
          while (promising && tap.lever.get(moved) != end) {
            tap.lever.set(moved, tap.lever.get(moved) + step);
            promising = near(t, moved).seed(seen, step > 0);
          }
        }
      }
    }
  }

  /** Cuts x off wherever it breaks a limit, or understates a loss by more than a share. */
  void separate(double[] x, double lossError) {
    Schedule schedule = coordinates.schedule(x);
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

  /** Of the gauges past a level: the worst of each kind at each tap changer site, and elsewhere. */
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
                    || taken.merge(evaluator.gauges().get(g).kind(), 1, Integer::sum) <= BATCH)
        .toList();
  }

  private Object place(int g) {
    Gauge gauge = evaluator.gauges().get(g);
    return List.of(gauge.kind(), Customers.busOf(gauge, evaluator.flow()));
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

  private static boolean isVoltage(Gauge gauge) {
    return gauge.kind() == LimitKind.MIN_VOLTAGE || gauge.kind() == LimitKind.MAX_VOLTAGE;
  }

  /** One period under one dispatch. */
  private final class Snapshot {
    final int period;
    final Dispatch dispatch;
    final Solution flow;
    boolean pulledBack;
    private final ToDoubleFunction<Quantity> values;
    private final double[] losslessSquares;
    private final Gearbox gearbox;
    private @Nullable Linearisation linearisation;

    Snapshot(int period, Dispatch dispatch) {
      this.period = period;
      this.dispatch = dispatch;
      flow = evaluator.flow().solve(evaluator.point(period, dispatch));
      values = Evaluator.values(flow, flow.voltagesPu());
      losslessSquares =
          lossless.map(model -> model.squares(flow.point(), dispatch)).orElse(new double[0]);
      gearbox = new Gearbox(evaluator.studyFlow(), evaluator.equipment().levers(), period);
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
        Gauge gauge = evaluator.gauges().get(g);
        excesses[g] = excessPu(gauge) - (relief[g] < 0 ? 0 : x[relief[g]] * reliefPu(gauge));
      }
      return excesses;
    }

    /** A voltage counts by its square, scaled to match near the bound. */
    private double excessPu(Gauge gauge) {
      if (!(gauge.legs().get(0) instanceof Quantity.Voltage voltage)) {
        return gauge.excessPu(values);
      }
      double square =
          isLossless(gauge) ? losslessSquares[voltage.node()] : Math.pow(gauge.value(values), 2);
      return perSquare(gauge) * (square - gauge.bound() * gauge.bound());
    }

    private double reliefPu(Gauge gauge) {
      OltcOffer offer = setting.sites().scenario().oltc().orElseThrow();
      double ratio = offer.ratio(gauge.perUnit() > 0 ? offer.highest() : offer.lowest());
      return perSquare(gauge) * gauge.bound() * gauge.bound() * (ratio * ratio - 1);
    }

    private double perSquare(Gauge gauge) {
      return gauge.perUnit() / (2 * Math.max(0.5, gauge.bound()));
    }

    private boolean isLossless(Gauge gauge) {
      return setting.model() == NetworkModel.LINDISTFLOW
          || (setting.model() == NetworkModel.SOCP && gauge.kind() == LimitKind.MAX_VOLTAGE);
    }

    void addLimit(int g) {
      Gauge gauge = evaluator.gauges().get(g);
      Linear excess =
          coordinates.plane(period, dispatch, excessPu(gauge), leverSlopes(gauge), ROW_SCALE);
      double widening = relief[g] < 0 ? 0 : ROW_SCALE * reliefPu(gauge);
      problem.addAtMost(
          excess.minus(Linear.of(relief[g], widening)).minus(Linear.of(slacks[period])), 0);
      wholeSteps.add(period, excess, widening, relief[g], slacks[period]);
    }

    private double[] leverSlopes(Gauge gauge) {
      if (gauge.legs().get(0) instanceof Quantity.Voltage voltage && isLossless(gauge)) {
        double[] slopes = lossless.orElseThrow().leverSlopes(period, flow.point(), voltage.node());
        return Arrays.stream(slopes).map(slope -> slope * perSquare(gauge)).toArray();
      }
      Weights weights = new Weights();
      double value = gauge.value(values);
      for (Quantity leg : gauge.legs()) {
        double share =
            gauge.legs().size() == 1
                ? 1
                : gauge.factor() * values.applyAsDouble(leg) / Math.max(value, 1e-12);
        weights.add(
            leg,
            isVoltage(gauge)
                ? 2 * value * perSquare(gauge)
                : gauge.perUnit() * gauge.factor() * share);
      }
      return exactSlopes(weights);
    }

    void addLoss() {
      if (setting.model() != NetworkModel.LINDISTFLOW && lossPrice(evaluator.study(), period) > 0) {
        double[] slopes = exactSlopes(new Weights().add(Quantity.Total.LOSS_KW, 1));
        problem.addAtMost(
            coordinates
                .plane(period, dispatch, flow.lossKw(), slopes, 1)
                .minus(Linear.of(losses[period])),
            0);
      }
    }

    private double[] exactSlopes(Weights weights) {
      if (linearisation == null) {
        linearisation = flow.linearise(gearbox.controls());
      }
      return gearbox.leverSlopes(linearisation.gradient(weights).byControl());
    }
  }
}
