/** The search for integers. Start at {@link MixedIntegerSolver}. */
@NullMarked
package org.tercet.internal.solver.mip;

import org.jspecify.annotations.NullMarked;
