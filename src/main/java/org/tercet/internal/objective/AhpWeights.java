package org.tercet.internal.objective;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealVector;

/**
 * Weights by the analytic hierarchy process: the principal eigenvector of pairwise comparisons.
 *
 * @param comparisons how many times more the row's criterion matters than the column's
 * @param weights in the order of the criteria; they sum to 1
 */
public record AhpWeights(
    List<ObjectiveTerm> criteria,
    List<List<Double>> comparisons,
    Map<ObjectiveTerm, Double> weights,
    double eigenvalue) {
  /** Above this ratio the judgements contradict each other enough to deserve another look. */
  public static final double MAX_CONSISTENCY_RATIO = 0.1;

  /** Saaty's mean consistency index of random matrices, by their size. */
  private static final double[] RANDOM_INDEX = {0, 0, 0, 0.58, 0.90, 1.12, 1.24, 1.32, 1.41};

  /** Weighs distinct criteria by a positive, reciprocal matrix. */
  public static AhpWeights of(List<ObjectiveTerm> criteria, double[][] comparisons) {
    EigenDecomposition eigen = new EigenDecomposition(MatrixUtils.createRealMatrix(comparisons));
    // A positive matrix has one real eigenvalue beyond all others, with a vector of one sign.
    int principal = 0;
    for (int i = 1; i < criteria.size(); i++) {
      if (eigen.getRealEigenvalue(i) > eigen.getRealEigenvalue(principal)) {
        principal = i;
      }
    }
    RealVector vector = eigen.getEigenvector(principal);
    Map<ObjectiveTerm, Double> weights = new LinkedHashMap<>();
    for (int i = 0; i < criteria.size(); i++) {
      weights.put(criteria.get(i), Math.abs(vector.getEntry(i)) / vector.getL1Norm());
    }
    return new AhpWeights(
        List.copyOf(criteria),
        Arrays.stream(comparisons).map(row -> Arrays.stream(row).boxed().toList()).toList(),
        Collections.unmodifiableMap(weights),
        eigen.getRealEigenvalue(principal));
  }

  public double consistencyIndex() {
    int size = criteria.size();
    return size < 3 ? 0 : Math.max(0, eigenvalue - size) / (size - 1);
  }

  public double consistencyRatio() {
    return criteria.size() < 3 ? 0 : consistencyIndex() / RANDOM_INDEX[criteria.size()];
  }

  public boolean isConsistent() {
    return consistencyRatio() <= MAX_CONSISTENCY_RATIO;
  }
}
