package org.tercet.internal.solver.model;

/** A continuous solver that needs no structure, and also solves linear programs with integers. */
public interface GeneralSolver extends ContinuousSolver {
  /** An empty model, which the caller closes. */
  LinearModel newModel();
}
