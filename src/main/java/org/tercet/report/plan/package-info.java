/** The summary, tables and studies that a plan leaves in its result folder. */
@NullMarked
package org.tercet.report.plan;

import org.jspecify.annotations.NullMarked;
