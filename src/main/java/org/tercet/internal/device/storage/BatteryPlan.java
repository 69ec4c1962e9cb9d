package org.tercet.internal.device.storage;

import java.util.List;
import java.util.OptionalInt;
import org.tercet.internal.solver.model.Interval;

/**
 * One battery's cheapest powers under a minimum power and a budget of mode changes, by dynamic
 * programming. Branch and bound is slow and unreliable here, because the relaxation ignores both.
 *
 * <p>The state is the energy, the direction and the changes left. The cost to go is tabulated
 * backwards on a grid of energies, and the plan follows it forwards with the exact energy. Leaving
 * the corridor is dear rather than forbidden, so that the table can be interpolated.
 */
final class BatteryPlan {
  private static final int FEWEST_CELLS = 64;
  private static final int MOST_CELLS = 512;
  private static final int POWER_LEVELS = 12;

  /** A period's cost at a net power, positive when discharging. */
  @FunctionalInterface
  interface PeriodCost {
    double at(int period, double kw);
  }

  /** What a plan must hold, with the power and the corridor by period. */
  record BatteryLimits(
      Storage storage,
      BatteryState battery,
      double stepHours,
      List<Interval> powerKw,
      List<Interval> corridor) {}

  /** A power, its cost, and where it ends on the next grid. */
  private record Move(double kw, double cost, int cell, double weight) {}

  private final BatteryLimits limits;
  private final PeriodCost cost;
  private final int periods;
  private final double minKw;
  private final int cells;
  private final double cellKwh;
  private final double penaltyPerKwh;

  /** The powers worth trying from any energy, and their costs, by period. */
  private final double[][] levelsKw;

  private final double[][] levelCosts;

  /** The energy at each period's end from which idling meets the final charge; on the grid. */
  private final double[] anchorKwh;

  /** A mode is twice the changes left, plus one when discharging. There is one without a budget. */
  private final int modes;

  /** By the period that ends, the grid point and the mode. */
  private final double[][][] toGo;

  BatteryPlan(BatteryLimits limits, PeriodCost cost) {
    this.limits = limits;
    this.cost = cost;
    periods = limits.corridor().size();
    minKw = limits.storage().minKw() * limits.storage().share();
    modes = modes(limits);
    cells = Math.max(FEWEST_CELLS, Math.min(MOST_CELLS, 100_000 / (periods * modes)));
    double widest =
        limits.corridor().stream().mapToDouble(kwh -> kwh.high() - kwh.low()).max().orElse(0);
    cellKwh = Math.max(widest, 1e-6) / cells;
    levelsKw = new double[periods][];
    levelCosts = new double[periods][2 * POWER_LEVELS + 1];
    anchorKwh = new double[periods];
    double steepest = 1e-12;
    double anchor = limits.corridor().get(periods - 1).low();
    for (int t = periods - 1; t >= 0; t--) {
      anchorKwh[t] = limits.corridor().get(t).clamp(anchor);
      anchor = anchorKwh[t] / Math.max(1e-9, retention());
      levelsKw[t] = levels(limits.powerKw().get(t));
      for (int k = 0; k < levelsKw[t].length; k++) {
        levelCosts[t][k] = cost.at(t, levelsKw[t][k]);
        double kwh = Math.abs(levelsKw[t][k]) * limits.stepHours();
        steepest =
            kwh > 0
                ? Math.max(steepest, Math.abs(levelCosts[t][k] - levelCosts[t][0]) / kwh)
                : steepest;
      }
    }
    penaltyPerKwh = 10 * steepest;
    toGo = new double[periods][cells + 2][modes];
  }

  /** Whether the table fits in about 30 MB. */
  static boolean fits(BatteryLimits limits) {
    return (long) limits.corridor().size() * FEWEST_CELLS * modes(limits) < 4_000_000;
  }

  private static int modes(BatteryLimits limits) {
    OptionalInt budget = limits.battery().maxModeChanges();
    return budget.orElse(Integer.MAX_VALUE) < limits.corridor().size()
        ? 2 * budget.getAsInt() + 2
        : 1;
  }

  /** Idling comes first, and so wins a tie. */
  private double[] levels(Interval range) {
    double[] kw = new double[2 * POWER_LEVELS + 1];
    for (int k = 0; k < POWER_LEVELS; k++) {
      // Squaring spaces them closely at low power, where a battery spends most of its time.
      double share = Math.pow(k / (POWER_LEVELS - 1.0), 2);
      kw[2 * k + 1] = range.high() < minKw ? 0 : minKw + share * (range.high() - minKw);
      kw[2 * k + 2] = -range.low() < minKw ? 0 : -minKw + share * (range.low() + minKw);
    }
    return kw;
  }

  /** The net power in each period. */
  double[] powersKw() {
    for (int t = periods - 1; t > 0; t--) {
      for (int point = 0; point < cells + 2; point++) {
        Move[] moves = moves(t, gridStartKwh(t - 1) + point * cellKwh);
        for (int mode = 0; mode < modes; mode++) {
          toGo[t - 1][point][mode] = total(t, best(t, moves, mode), mode);
        }
      }
    }
    double[] kw = new double[periods];
    double kwh = limits.battery().initialKwh();
    int mode = firstMode(moves(0, kwh));
    for (int t = 0; t < periods; t++) {
      kw[t] = best(t, moves(t, kwh), mode).kw();
      kwh = limits.storage().energyAfter(kwh, kw[t], limits.stepHours());
      mode = after(mode, kw[t]);
    }
    return kw;
  }

  private int firstMode(Move[] moves) {
    int charging = Math.max(0, modes - 2);
    int discharging = modes - 1;
    return switch (limits.battery().lastDirection()) {
      case CHARGING -> charging;
      case DISCHARGING -> discharging;
      case UNKNOWN ->
          total(0, best(0, moves, charging), charging)
                  <= total(0, best(0, moves, discharging), discharging)
              ? charging
              : discharging;
    };
  }

  /** The levels, and the powers that land exactly on the corridor's edges or on the anchor. */
  private Move[] moves(int period, double fromKwh) {
    Interval corridor = limits.corridor().get(period);
    double[] targetsKwh = {corridor.low(), corridor.high(), anchorKwh[period]};
    int levels = levelsKw[period].length;
    Move[] moves = new Move[levels + targetsKwh.length];
    for (int k = 0; k < levels; k++) {
      moves[k] = move(period, fromKwh, levelsKw[period][k], levelCosts[period][k]);
    }
    for (int k = 0; k < targetsKwh.length; k++) {
      double drawnKw = (fromKwh * retention() - targetsKwh[k]) / limits.stepHours();
      double kw =
          drawnKw > 0
              ? drawnKw * limits.storage().dischargeEfficiency()
              : drawnKw / limits.storage().chargeEfficiency();
      boolean allowed =
          Math.abs(kw) >= minKw
              && Math.abs(drawnKw) > 1e-6 * cellKwh
              && limits.powerKw().get(period).clamp(kw) == kw;
      moves[levels + k] = allowed ? move(period, fromKwh, kw, cost.at(period, kw)) : moves[0];
    }
    return moves;
  }

  private Move move(int period, double fromKwh, double kw, double price) {
    double kwh = limits.storage().energyAfter(fromKwh, kw, limits.stepHours());
    double inside = limits.corridor().get(period).clamp(kwh);
    double place = (inside - gridStartKwh(period)) / cellKwh;
    int cell = Math.min(cells, (int) place);
    return new Move(kw, price + penaltyPerKwh * Math.abs(kwh - inside), cell, place - cell);
  }

  private Move best(int period, Move[] moves, int mode) {
    Move best = moves[0];
    double least = Double.POSITIVE_INFINITY;
    for (Move move : moves) {
      double total = total(period, move, mode);
      if (total < least) {
        least = total;
        best = move;
      }
    }
    return best;
  }

  private double total(int period, Move move, int mode) {
    int next = after(mode, move.kw());
    if (next < 0) {
      return Double.POSITIVE_INFINITY;
    }
    double below = toGo[period][move.cell()][next];
    return move.cost() + below + move.weight() * (toGo[period][move.cell() + 1][next] - below);
  }

  /** Negative if the power needs a change and none is left. */
  private int after(int mode, double kw) {
    boolean turns = modes > 1 && kw != 0 && (kw > 0) != (mode % 2 == 1);
    return turns ? (mode ^ 1) - 2 : mode;
  }

  private double gridStartKwh(int period) {
    double cellsBelow = (anchorKwh[period] - limits.corridor().get(period).low()) / cellKwh;
    return anchorKwh[period] - Math.ceil(cellsBelow) * cellKwh;
  }

  private double retention() {
    return limits.storage().retention(limits.stepHours());
  }
}
