/** Sites and sizes storage and tap changers at the least annual cost. Start at {@link Planner}. */
@NullMarked
package org.tercet.internal.job.planning;

import org.jspecify.annotations.NullMarked;
