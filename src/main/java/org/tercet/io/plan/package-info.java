/**
 * Reads plan files, and writes the study that a plan leads to. Only this package knows the layout
 * of a plan file.
 */
@NullMarked
package org.tercet.io.plan;

import org.jspecify.annotations.NullMarked;
