/** Lists and groupings of plain ints, for code in which boxing would cost too much. */
@NullMarked
package org.tercet.internal.arrays;

import org.jspecify.annotations.NullMarked;
