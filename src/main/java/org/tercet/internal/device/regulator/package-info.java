/** Tap changers that a study fixes or schedules. */
@NullMarked
package org.tercet.internal.device.regulator;

import org.jspecify.annotations.NullMarked;
