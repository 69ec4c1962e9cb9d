package org.tercet.internal.solver.model;

import java.util.Map;
import java.util.function.BooleanSupplier;

/**
 * A linear program, with integers if wanted, that grows between solves and keeps its basis. It
 * minimises, and belongs to one thread at a time.
 */
public interface LinearModel extends AutoCloseable {
  /** Returns the column's index, which is its variable in a {@link Linear}. */
  int addColumn(double cost, double lower, double upper);

  /** Adds a column with a coefficient in one existing row. */
  int addColumn(double cost, double lower, double upper, int row, double coefficient);

  /** Returns the row's index. */
  int addRow(double lower, Linear expression, double upper);

  void setBounds(int column, double lower, double upper);

  void setConstantCost(double cost);

  void makeInteger(int column);

  /** Solves a model that has no integers, starting from the last basis. */
  ContinuousSolution solve(BooleanSupplier stop);

  /**
   * Branch and bound within the budget's gap and nodes. The answer has no duals, and its bound
   * holds whatever the status.
   *
   * @param start values of the integer columns in a known answer; may be empty
   */
  ContinuousSolution search(Budget budget, Map<Integer, Double> start);

  @Override
  void close();
}
