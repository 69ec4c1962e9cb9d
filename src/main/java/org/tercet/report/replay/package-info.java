/** Writes a schedule as an OpenDSS script, so that anyone can check it in an independent engine. */
@NullMarked
package org.tercet.report.replay;

import org.jspecify.annotations.NullMarked;
