/**
 * The default continuous solver: a primal-dual interior point whose time is linear in the stages.
 * Presolve, scaling and the iteration are here; the linear algebra is in {@code ldl}.
 */
@NullMarked
package org.tercet.internal.solver.interior;

import org.jspecify.annotations.NullMarked;
