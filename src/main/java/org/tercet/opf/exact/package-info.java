/** What a schedule really does: its power flows, objective terms and limits, with no model. */
@NullMarked
package org.tercet.opf.exact;

import org.jspecify.annotations.NullMarked;
