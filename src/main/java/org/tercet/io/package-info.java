/**
 * Text to model: the only code that knows a file format lies below this package. Here a feeder's
 * reader is chosen by its file.
 */
@NullMarked
package org.tercet.io;

import org.jspecify.annotations.NullMarked;
