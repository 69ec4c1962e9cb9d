/** Envelopes and hosting capacity as summaries, tables, GeoJSON and pages. */
@NullMarked
package org.tercet.internal.job.capacity.report;

import org.jspecify.annotations.NullMarked;
