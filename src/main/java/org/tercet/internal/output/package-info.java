/** All that a solve or a power flow has to show. The packages below write each format. */
@NullMarked
package org.tercet.internal.output;

import org.jspecify.annotations.NullMarked;
