/** The iteration: the integer search, the descent and its line search. */
@NullMarked
package org.tercet.internal.opf.search;

import org.jspecify.annotations.NullMarked;
