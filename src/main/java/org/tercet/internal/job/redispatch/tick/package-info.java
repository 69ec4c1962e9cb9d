/** Makes one tick's plan from the last, within a deadline. */
@NullMarked
package org.tercet.internal.job.redispatch.tick;

import org.jspecify.annotations.NullMarked;
