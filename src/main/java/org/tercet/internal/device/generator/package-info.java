/** Dispatchable generators: commitment, ramps, fuel and power factor. */
@NullMarked
package org.tercet.internal.device.generator;

import org.jspecify.annotations.NullMarked;
