/** The power flow iteration and its solution. Start at {@link PowerFlowSolver}. */
@NullMarked
package org.tercet.internal.powerflow.solve;

import org.jspecify.annotations.NullMarked;
