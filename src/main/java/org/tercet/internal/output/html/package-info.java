/**
 * {@code report.html}: one offline file, drawn with Apache ECharts. {@link Page} and its blocks are
 * a small toolkit, and each job's page is one class that fills them in.
 */
@NullMarked
package org.tercet.internal.output.html;

import org.jspecify.annotations.NullMarked;
