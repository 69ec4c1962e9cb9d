/** Values that vary over the periods of a study. */
@NullMarked
package org.tercet.internal.time;

import org.jspecify.annotations.NullMarked;
