/** A feeder as a study sees it: its file, its elements by name, and the study's changes to it. */
@NullMarked
package org.tercet.internal.io.feeder;

import org.jspecify.annotations.NullMarked;
