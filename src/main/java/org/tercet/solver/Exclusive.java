package org.tercet.solver;

/** Two variables, each from zero to a finite bound, of which at most one may be above zero. */
public record Exclusive(int first, int second) {}
