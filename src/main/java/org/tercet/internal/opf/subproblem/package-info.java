/**
 * The subproblem: the equipment's model joined to the power flow's sensitivities at one schedule.
 */
@NullMarked
package org.tercet.internal.opf.subproblem;

import org.jspecify.annotations.NullMarked;
