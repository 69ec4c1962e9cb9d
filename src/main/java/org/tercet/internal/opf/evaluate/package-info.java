/** What a schedule really does: its power flows, objective terms and limits, with no model. */
@NullMarked
package org.tercet.internal.opf.evaluate;

import org.jspecify.annotations.NullMarked;
