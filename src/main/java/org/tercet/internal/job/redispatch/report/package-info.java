/** What {@code redispatch} shows: a line of JSON for each tick, and the files of a simulation. */
@NullMarked
package org.tercet.internal.job.redispatch.report;

import org.jspecify.annotations.NullMarked;
