/**
 * Chargers of electric vehicles: their sessions, how they are scheduled, and arrivals in
 * redispatch.
 */
@NullMarked
package org.tercet.internal.device.vehicle;

import org.jspecify.annotations.NullMarked;
