/** Plays a loop against a day and a feeder that differ from its model. */
@NullMarked
package org.tercet.internal.job.redispatch.simulation;

import org.jspecify.annotations.NullMarked;
