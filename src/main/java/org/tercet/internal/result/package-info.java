/** A schedule and what came of it in the exact power flow. Plain data; periods count from 0. */
@NullMarked
package org.tercet.internal.result;

import org.jspecify.annotations.NullMarked;
