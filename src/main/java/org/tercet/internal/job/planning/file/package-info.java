/**
 * Reads plan files, and writes the study that a plan leads to. Only this package knows the layout
 * of a plan file.
 */
@NullMarked
package org.tercet.internal.job.planning.file;

import org.jspecify.annotations.NullMarked;
