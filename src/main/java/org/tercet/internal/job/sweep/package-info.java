/**
 * Sweeps: plans the variations of a study, solves them in chains of warm starts wherever there are
 * workers, keeps finished runs for a resume, and finds the Pareto front.
 */
@NullMarked
package org.tercet.internal.job.sweep;

import org.jspecify.annotations.NullMarked;
