/**
 * The study file: reads and checks it against its feeder, writes a first one for a feeder, and
 * describes what was understood. There is one small reader for each section.
 */
@NullMarked
package org.tercet.internal.io.study;

import org.jspecify.annotations.NullMarked;
