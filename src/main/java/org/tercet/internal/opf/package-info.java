/** Schedules a study. Start at {@link Optimiser}. */
@NullMarked
package org.tercet.internal.opf;

import org.jspecify.annotations.NullMarked;
