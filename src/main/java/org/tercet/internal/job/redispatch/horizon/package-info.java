/** What a loop knows between ticks, and the study that it sees from there. */
@NullMarked
package org.tercet.internal.job.redispatch.horizon;

import org.jspecify.annotations.NullMarked;
