/** Tangent planes that stand for quadratic costs and cones in a linear program. */
@NullMarked
package org.tercet.internal.solver.cuts;

import org.jspecify.annotations.NullMarked;
