/** The CSV files of a result. */
@NullMarked
package org.tercet.internal.output.csv;

import org.jspecify.annotations.NullMarked;
