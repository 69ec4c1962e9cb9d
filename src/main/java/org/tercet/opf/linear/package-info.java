/**
 * The subproblem: the equipment's model joined to the power flow's sensitivities at one schedule.
 */
@NullMarked
package org.tercet.opf.linear;

import org.jspecify.annotations.NullMarked;
