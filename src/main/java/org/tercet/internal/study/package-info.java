/**
 * What is to be scheduled on a feeder: horizon, devices, limits and objective, all immutable.
 * Defaults are applied and names resolved; periods count from 0, and no limit is an infinite one.
 */
@NullMarked
package org.tercet.internal.study;

import org.jspecify.annotations.NullMarked;
