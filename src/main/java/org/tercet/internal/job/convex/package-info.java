/**
 * Convex branch-flow models of a balanced radial feeder, joined to the study's own equipment. They
 * give schedules of their own, and a lower bound that says how good any other schedule is.
 */
@NullMarked
package org.tercet.internal.job.convex;

import org.jspecify.annotations.NullMarked;
