/** What a plan is asked for: the year, the equipment on offer and its candidate sites. */
@NullMarked
package org.tercet.internal.job.planning.scenario;

import org.jspecify.annotations.NullMarked;
