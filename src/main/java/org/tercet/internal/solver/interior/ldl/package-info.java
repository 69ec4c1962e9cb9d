/**
 * Factors and solves symmetric quasi-definite systems whose unknowns fall into loosely linked
 * stages. It knows nothing of optimisation.
 */
@NullMarked
package org.tercet.internal.solver.interior.ldl;

import org.jspecify.annotations.NullMarked;
