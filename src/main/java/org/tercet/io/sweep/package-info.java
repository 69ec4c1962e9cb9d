/** Reads a sweep file into axes, whose choices are edits to the tree of a study. */
@NullMarked
package org.tercet.io.sweep;

import org.jspecify.annotations.NullMarked;
