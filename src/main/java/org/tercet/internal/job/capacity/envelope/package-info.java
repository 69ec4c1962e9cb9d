/** Export and import limits for each connection, which are safe together. */
@NullMarked
package org.tercet.internal.job.capacity.envelope;

import org.jspecify.annotations.NullMarked;
