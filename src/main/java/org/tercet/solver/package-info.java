/**
 * Convex problems with integer variables, and the search that solves them. It knows no electricity,
 * and leaves each continuous solve to a {@link org.tercet.solver.ContinuousSolver}.
 */
@NullMarked
package org.tercet.solver;

import org.jspecify.annotations.NullMarked;
