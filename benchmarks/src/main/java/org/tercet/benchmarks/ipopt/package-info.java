/**
 * A study as one sparse nonlinear program with exact derivatives, solved by Ipopt. It shares no
 * formulation with Tercet's optimiser, so its optimum checks Tercet's.
 */
@NullMarked
package org.tercet.benchmarks.ipopt;

import org.jspecify.annotations.NullMarked;
