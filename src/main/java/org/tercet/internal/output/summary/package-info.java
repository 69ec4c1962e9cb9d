/** A result in words, for the terminal and the report. */
@NullMarked
package org.tercet.internal.output.summary;

import org.jspecify.annotations.NullMarked;
