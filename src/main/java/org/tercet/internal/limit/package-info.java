/** The operating limits of the network, each defined once for every job. */
@NullMarked
package org.tercet.internal.limit;

import org.jspecify.annotations.NullMarked;
