/**
 * What every kind of equipment provides, and the parts that kinds share. Start at {@link
 * Equipment}.
 */
@NullMarked
package org.tercet.internal.device;

import org.jspecify.annotations.NullMarked;
