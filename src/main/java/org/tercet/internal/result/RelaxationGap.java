package org.tercet.internal.result;

/**
 * A branch in which a relaxation is not tight.
 *
 * @param kva what the model loses there beyond what its own flow and voltage would
 */
public record RelaxationGap(int period, String where, double kva) {}
