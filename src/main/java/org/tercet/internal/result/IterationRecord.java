package org.tercet.internal.result;

/**
 * One step of the optimiser, described by the exact power flow at its end.
 *
 * @param number from 1
 * @param merit the objective plus the penalty on violations
 * @param violationPu the worst excess over a limit: in pu of voltage, or as a fraction of the bound
 * @param stepSize the fraction of the proposed step that was taken
 * @param lineSearch whether a golden-section search chose that fraction
 */
public record IterationRecord(
    int number,
    double objective,
    double merit,
    double violationPu,
    double stepSize,
    boolean lineSearch) {}
