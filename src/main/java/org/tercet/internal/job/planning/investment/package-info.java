/** The choice of what to buy, by Benders decomposition. */
@NullMarked
package org.tercet.internal.job.planning.investment;

import org.jspecify.annotations.NullMarked;
