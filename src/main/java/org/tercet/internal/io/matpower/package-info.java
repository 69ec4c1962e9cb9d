/**
 * Reads MATPOWER case files as balanced three-phase feeders. It evaluates the little MATLAB that
 * such files use to convert their units, and refuses any other statement.
 */
@NullMarked
package org.tercet.internal.io.matpower;

import org.jspecify.annotations.NullMarked;
