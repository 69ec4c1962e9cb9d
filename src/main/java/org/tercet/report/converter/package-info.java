/** The result files of {@code converter}: the samples, the steps, the summary and the page. */
@NullMarked
package org.tercet.report.converter;

import org.jspecify.annotations.NullMarked;
