/**
 * HiGHS behind the solver interfaces: finding and loading the native library, its C functions, and
 * a continuous solver built on its simplex method. Nothing is loaded until the first solve.
 */
@NullMarked
package org.tercet.internal.solver.highs;

import org.jspecify.annotations.NullMarked;
