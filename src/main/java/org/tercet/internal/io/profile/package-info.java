/**
 * Reads profile tables from CSV as spreadsheets, meters and scripts save them. What could be read
 * in two ways is refused with its line.
 */
@NullMarked
package org.tercet.internal.io.profile;

import org.jspecify.annotations.NullMarked;
