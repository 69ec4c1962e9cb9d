/** Loads that may be shed at a price. */
@NullMarked
package org.tercet.internal.device.shedding;

import org.jspecify.annotations.NullMarked;
