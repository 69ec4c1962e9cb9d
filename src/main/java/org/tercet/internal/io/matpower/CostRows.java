package org.tercet.internal.io.matpower;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.network.CaseData;

/** The rows of mpc.gencost, as quadratics in kW. */
final class CostRows {
  private static final int PIECEWISE = 1;
  private static final int POLYNOMIAL = 2;

  /** The columns before the curve: model, start-up, shut-down and the count. */
  private static final int HEAD = 4;

  private CostRows() {}

  /** Null if the row is missing or malformed, which does not stop a power flow. */
  static CaseData.@Nullable StatedCost of(Matrix costs, int row, double minMw, double maxMw) {
    if (row >= costs.rows() || costs.columns() <= HEAD) {
      return null;
    }
    double model = costs.get(row, 0);
    double count = costs.get(row, 3) * (model == PIECEWISE ? 2 : 1);
    boolean known = model == POLYNOMIAL ? count >= 1 : model == PIECEWISE && count >= 4;
    if (!known || count > costs.columns() - HEAD || costs.get(row, 3) % 1 != 0) {
      return null;
    }
    double[] curve = new double[(int) count];
    Arrays.setAll(curve, i -> costs.get(row, HEAD + i));
    double startup = costs.get(row, 1);
    int n = curve.length;
    CaseData.StatedCost cost =
        model == POLYNOMIAL && n <= 3
            ? new CaseData.StatedCost(
                curve[n - 1],
                n > 1 ? curve[n - 2] / 1e3 : 0,
                n > 2 ? curve[0] / 1e6 : 0,
                startup,
                false)
            : fitted(
                mw -> model == POLYNOMIAL ? polynomial(curve, mw) : piecewise(curve, mw),
                1000 * minMw,
                1000 * maxMw,
                startup);
    return Double.isFinite(cost.fixed() + cost.linear() + cost.quadratic() + startup) ? cost : null;
  }

  private static CaseData.StatedCost fitted(
      DoubleUnaryOperator byMw, double minKw, double maxKw, double startup) {
    double half = Math.max(1, (maxKw - minKw) / 2);
    double low = byMw.applyAsDouble(minKw / 1000);
    double middle = byMw.applyAsDouble((minKw + half) / 1000);
    double high = byMw.applyAsDouble((minKw + 2 * half) / 1000);
    double bend = high - 2 * middle + low;
    boolean straight = Math.abs(bend) <= 1e-9 * (Math.abs(high) + Math.abs(low));
    double quadratic = straight ? 0 : bend / (2 * half * half);
    double linear = (middle - low) / half - quadratic * (2 * minKw + half);
    return new CaseData.StatedCost(
        low - (linear + quadratic * minKw) * minKw, linear, quadratic, startup, true);
  }

  private static double polynomial(double[] highestFirst, double mw) {
    return Arrays.stream(highestFirst).reduce(0, (sum, factor) -> sum * mw + factor);
  }

  /** The first and last pieces carry on beyond the ends. */
  private static double piecewise(double[] pairs, double mw) {
    int at = 2;
    while (at + 2 < pairs.length && pairs[at] < mw) {
      at += 2;
    }
    double slope = (pairs[at + 1] - pairs[at - 1]) / (pairs[at] - pairs[at - 2]);
    return pairs[at + 1] + slope * (mw - pairs[at]);
  }
}
