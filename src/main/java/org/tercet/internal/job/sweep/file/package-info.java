/** Reads a sweep file into axes, whose values are edits to the tree of a study. */
@NullMarked
package org.tercet.internal.job.sweep.file;

import org.jspecify.annotations.NullMarked;
