/** Batteries behind a converter, balanced or per phase. */
@NullMarked
package org.tercet.internal.device.storage;

import org.jspecify.annotations.NullMarked;
