/**
 * Tercet as a library. Start from {@link org.tercet.Feeder} or {@link org.tercet.Study}.
 *
 * <p>This package is the whole public API; its subpackages may change in any release. Its objects
 * are immutable and safe to share between threads, apart from builders. Nothing here prints or
 * exits, and nothing needs closing. Periods count from 1, names match in any letter case, and
 * positive power flows into the network.
 */
@NullMarked
package org.tercet;

import org.jspecify.annotations.NullMarked;
