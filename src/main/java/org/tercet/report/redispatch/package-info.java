/** What {@code redispatch} shows: a line of JSON for each tick, and the files of a simulation. */
@NullMarked
package org.tercet.report.redispatch;

import org.jspecify.annotations.NullMarked;
