/**
 * The OpenDSS classes that make up a circuit, a file for each. Each takes properties in the order
 * written, with OpenDSS's side effects, and builds its part of the network.
 */
@NullMarked
package org.tercet.internal.io.opendss.equipment;

import org.jspecify.annotations.NullMarked;
