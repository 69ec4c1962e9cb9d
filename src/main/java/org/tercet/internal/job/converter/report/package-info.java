/** The result files of {@code converter}: the samples, the steps, the summary and the page. */
@NullMarked
package org.tercet.internal.job.converter.report;

import org.jspecify.annotations.NullMarked;
