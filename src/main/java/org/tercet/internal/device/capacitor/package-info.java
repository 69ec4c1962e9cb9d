/** Capacitor banks that a study fixes or schedules. */
@NullMarked
package org.tercet.internal.device.capacitor;

import org.jspecify.annotations.NullMarked;
