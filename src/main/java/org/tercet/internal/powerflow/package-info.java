/**
 * What goes into a power flow and what is asked of it. The packages below solve it; none knows
 * costs.
 */
@NullMarked
package org.tercet.internal.powerflow;

import org.jspecify.annotations.NullMarked;
