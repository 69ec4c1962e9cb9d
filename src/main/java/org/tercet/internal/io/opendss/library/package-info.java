/**
 * The OpenDSS classes that equipment refers to and that carry no current themselves: line codes,
 * conductors and their geometry, shapes and curves.
 */
@NullMarked
package org.tercet.internal.io.opendss.library;

import org.jspecify.annotations.NullMarked;
