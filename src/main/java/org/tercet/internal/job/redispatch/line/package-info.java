/** Reads a line of measurements, field by field. */
@NullMarked
package org.tercet.internal.job.redispatch.line;

import org.jspecify.annotations.NullMarked;
