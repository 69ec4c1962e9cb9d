/** Linear, quadratic, cone and mixed-integer problems, and what a solver of them must offer. */
@NullMarked
package org.tercet.internal.solver.model;

import org.jspecify.annotations.NullMarked;
