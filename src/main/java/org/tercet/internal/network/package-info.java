/**
 * The immutable feeder, in physical units: buses and the elements connected to them. It knows no
 * file format and solves nothing.
 */
@NullMarked
package org.tercet.internal.network;

import org.jspecify.annotations.NullMarked;
