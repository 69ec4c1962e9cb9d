/** What every reader shares: decoding a file, naming a place in it, and saying what is wrong. */
@NullMarked
package org.tercet.internal.input;

import org.jspecify.annotations.NullMarked;
