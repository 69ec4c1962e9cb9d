/** What operating envelopes and hosting capacity share: the forecast, and ports to add power at. */
@NullMarked
package org.tercet.internal.job.capacity;

import org.jspecify.annotations.NullMarked;
