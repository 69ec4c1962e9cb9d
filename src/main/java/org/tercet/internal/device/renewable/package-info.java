/** Solar and wind plants. */
@NullMarked
package org.tercet.internal.device.renewable;

import org.jspecify.annotations.NullMarked;
