/** Writes the first study for a feeder, for {@code init}. */
@NullMarked
package org.tercet.internal.io.study.starter;

import org.jspecify.annotations.NullMarked;
