package org.tercet.internal.solver.cuts;

import java.util.ArrayList;
import java.util.List;
import org.tercet.internal.solver.model.Cone;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.solver.model.LinearModel;

/** Approximates a cone from outside by cutting planes {@code direction . legs <= bound}. */
final class ConeCuts {
  private record Cut(double[] direction, int row) {}

  private final LinearModel model;
  private final Cone cone;
  private final int legCount;
  private final List<Cut> cuts = new ArrayList<>();

  ConeCuts(LinearModel model, Cone cone) {
    this.model = model;
    this.cone = cone;
    legCount = cone.legs().size();
    if (legCount == 0) {
      add(new double[0]);
    }
    for (int side = 0; side < 2 * legCount; side++) {
      double[] axis = new double[legCount];
      axis[side / 2] = side % 2 == 0 ? 1 : -1;
      add(axis);
    }
  }

  /**
   * Adds the tangent plane at x, if x is on or outside the cone and the existing planes let its
   * norm exceed the bound by more than {@code error}.
   */
  boolean touch(double[] x, double error) {
    double norm = cone.normAt(x);
    double allowed = error * Math.max(1, norm);
    if (norm <= allowed || norm < cone.bound().valueAt(x) - allowed) {
      return false;
    }
    double[] direction = new double[legCount];
    for (int k = 0; k < legCount; k++) {
      direction[k] = cone.legs().get(k).valueAt(x) / norm;
    }
    for (Cut cut : cuts) {
      double cosine = 0;
      for (int k = 0; k < legCount; k++) {
        cosine += cut.direction()[k] * direction[k];
      }
      if (norm * (1 - cosine) <= allowed) {
        return false;
      }
    }
    add(direction);
    return true;
  }

  /** Adds the planes halfway between each two axes, which make an octagon of a circle. */
  void addDiagonals() {
    for (int first = 0; first < 2 * legCount; first++) {
      for (int second = first / 2 * 2 + 2; second < 2 * legCount; second++) {
        double[] direction = new double[legCount];
        direction[first / 2] = Math.sqrt(0.5) * (first % 2 == 0 ? 1 : -1);
        direction[second / 2] = Math.sqrt(0.5) * (second % 2 == 0 ? 1 : -1);
        add(direction);
      }
    }
  }

  private void add(double[] direction) {
    List<Linear> terms = new ArrayList<>(List.of(cone.bound()));
    for (int k = 0; k < legCount; k++) {
      terms.add(cone.legs().get(k).times(-direction[k]));
    }
    cuts.add(new Cut(direction, model.addRow(0, Linear.sum(terms), Double.POSITIVE_INFINITY)));
  }

  /** The cone's duals, as {@code ContinuousSolution} defines them. */
  double[] duals(double[] rowDuals) {
    double[] duals = new double[legCount + 1];
    for (Cut cut : cuts) {
      duals[0] -= rowDuals[cut.row()];
      for (int k = 0; k < legCount; k++) {
        duals[k + 1] += rowDuals[cut.row()] * cut.direction()[k];
      }
    }
    return duals;
  }
}
