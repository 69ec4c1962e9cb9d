/** The summary, tables and studies that a plan leaves in its result folder. */
@NullMarked
package org.tercet.internal.job.planning.report;

import org.jspecify.annotations.NullMarked;
