/**
 * Finds the times of the rows of a table, puts them in order, and shares them out among periods.
 */
@NullMarked
package org.tercet.internal.io.timeline;

import org.jspecify.annotations.NullMarked;
