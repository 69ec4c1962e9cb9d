/** The terms that a study weighs, and their weights. */
@NullMarked
package org.tercet.internal.objective;

import org.jspecify.annotations.NullMarked;
