/** Writes a schedule as an OpenDSS script, so that anyone can check it in an independent engine. */
@NullMarked
package org.tercet.internal.output.replay;

import org.jspecify.annotations.NullMarked;
