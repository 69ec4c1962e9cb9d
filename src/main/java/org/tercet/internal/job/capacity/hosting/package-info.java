/** The most generation and the most load that each bus can take. */
@NullMarked
package org.tercet.internal.job.capacity.hosting;

import org.jspecify.annotations.NullMarked;
