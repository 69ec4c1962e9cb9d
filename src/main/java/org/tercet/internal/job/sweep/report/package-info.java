/** What a sweep has to show: a row for each run, a summary, and the page of trade-offs. */
@NullMarked
package org.tercet.internal.job.sweep.report;

import org.jspecify.annotations.NullMarked;
