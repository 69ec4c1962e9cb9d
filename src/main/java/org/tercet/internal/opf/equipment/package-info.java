/**
 * The part of the optimisation problem that needs no network: all equipment, and the cost of
 * import.
 */
@NullMarked
package org.tercet.internal.opf.equipment;

import org.jspecify.annotations.NullMarked;
